import { figure } from '../../accept/criteria';
import type { Judgement } from '../../accept/types';
import { argMax } from '../../math/vectors';
import type { Basins } from './basins';

/** The barrier that is lost when m + 1 clusters become m, and the isolated subset that it is in. */
export interface Rung {
  barrier: number;
  component: number;
}

/** All barriers from the highest down. C(m) keeps the first m − 1, so rung m − 2 is its lowest. */
export function ladderOf(basins: Basins[]): Rung[] {
  const isolating = basins.slice(1).map(() => ({ barrier: Infinity, component: -1 }));
  const inner = basins.flatMap(({ merges }, component) =>
    merges.map(({ barrier }) => ({ barrier, component })),
  );
  return [...isolating, ...inner.sort((a, b) => b.barrier - a.barrier)];
}

/** A barrier above this is certain, and being higher still says nothing more. */
const CERTAIN = 2.5;

/** Barriers up to about this height are in every data set, and leaving them out costs nothing. */
const BACKGROUND = 0.5;

/** Above 1, so that leaving out a certain barrier is worse than keeping a doubtful one. */
const OMISSION_POWER = 1.62;

/** Where no flux crosses at all, the barrier counts as this, a little more than certain. */
const ISOLATED = 4.4;

/**
 * The evidence for any clusters at all is highest^a·contrast^b·barriers^c, since chance seldom
 * raises several barriers at once. A featureless strip, the worst case, seldom passes the bound.
 */
const HIGHEST_POWER = 0.58;
const CONTRAST_POWER = 0.42;
const BARRIERS_POWER = 0.08;
const LEAST_EVIDENCE = 1.08;

/**
 * How far the barriers that C(m) keeps stand above those that it leaves out: the counterpart of the
 * paper's spectral gap. Sampling noise gives a smooth run of barriers, and clusters give a step.
 */
export function contrastAt(ladder: Rung[], count: number): number {
  const { barrier } = ladder[count - 2];
  const omitted = Math.max(0, Math.min(CERTAIN, ladder[count - 1]?.barrier ?? 0));
  const kept = barrier === Infinity ? ISOLATED : Math.min(CERTAIN, barrier);
  return kept / (omitted + BACKGROUND) ** OMISSION_POWER;
}

/**
 * The least barrier that an acceptable clustering may keep. It is 1, or less where a step in the
 * ladder vouches for lower ones; and `Infinity` where the data shows no clusters at all.
 */
export function leastBarrier(ladder: Rung[]): number {
  const contrasts = ladder.map((_, rung) => contrastAt(ladder, rung + 2));
  const best = argMax(contrasts);
  if (!(contrasts[best] > 0)) return Infinity;
  const evidence =
    ladder[0].barrier ** HIGHEST_POWER *
    contrasts[best] ** CONTRAST_POWER *
    (best + 1) ** BARRIERS_POWER;
  return evidence > LEAST_EVIDENCE ? Math.min(1, ladder[best].barrier) : Infinity;
}

/** The barrier test, for a clustering whose lowest barrier is given. */
export function judgeBarrier(barrier: number, least: number): Judgement {
  if (barrier === Infinity) return { verdict: 'accepted', reason: 'No flux joins the clusters.' };
  const reason =
    barrier > 0
      ? `The lowest barrier is ${figure(barrier)} times what chance raises`
      : 'Two of the clusters have no barrier between them';
  if (barrier >= least) return { verdict: 'accepted', reason: `${reason}.` };
  const excuse = barrier > 0 ? ', and does not stand out from the next.' : '.';
  return { verdict: 'no-barrier', reason: reason + excuse };
}
