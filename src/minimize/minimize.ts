import { checkpointFor, type Checkpoint, type Settings } from '../api/options';
import { createRandom, type Random } from '../math/random';
import { descend } from './descent';
import { bestOfRandomWalks } from './random-walk';
import { simplexStart } from './start';
import {
  countUsed,
  makeFeasible,
  objectiveOf,
  wholeWindow,
  windowsOf,
  type Coefficients,
  type Windows,
} from './windows';

/** Multiply–adds for one descent, about a second. Past that it stops at feasible windows. */
const DESCENT_WORK = 1e9;

/** Restarts go on while the work is below this, a few milliseconds, so small problems get them all. */
const RESTART_WORK = 2e6;
const MAX_RESTARTS = 30;

/** Above this certainty the states all but fill a simplex, and no other one can fit them better. */
const UNRIVALLED_CERTAINTY = 0.9;

/** The windows of least uncertainty Φ (Eq. 26) in the span of orthonormal modes φ₀ = 1, φ₁, … */
export function minimize(modes: Float64Array[], settings: Settings): Windows {
  if (modes.length === 1) return wholeWindow(modes[0].length);
  const random = createRandom(settings.seed);
  const checkpoint = checkpointFor(settings, 'minimize');
  if (settings.minimizer === 'descent') return bestOfDescents(modes, random, checkpoint);

  const { coefficients, isCutShort } = bestOfRandomWalks(
    modes,
    settings.trials,
    random,
    checkpoint,
  );
  const walked = windowsOf(makeFeasible(coefficients, modes), modes);
  // Among many windows, nearly every walk ends with an empty cluster, which is no answer at all.
  const isLost = isCutShort && countUsed(walked.values) < modes.length;
  return { ...(isLost ? bestOfDescents(modes, random, checkpoint) : walked), isCutShort };
}

function bestOfDescents(modes: Float64Array[], random: Random, checkpoint: Checkpoint): Windows {
  const finish = (found: Coefficients) => windowsOf(makeFeasible(found, modes), modes);
  // For m = 2 the start is the only vertex: φ₁, stretched to run from 0 to 1.
  if (modes.length === 2) return finish(simplexStart(modes));

  const budget = { work: DESCENT_WORK };
  const descendFrom = (from: Coefficients) => {
    checkpoint(0);
    const windows = finish(descend(makeFeasible(from, modes), modes, budget, checkpoint));
    return { ...windows, isCutShort: budget.work <= 0 };
  };
  let best = descendFrom(simplexStart(modes));
  for (let restart = 0; restart < MAX_RESTARTS; restart++) {
    if (DESCENT_WORK - budget.work > RESTART_WORK) break;
    if (best.certainties.every((certainty) => certainty > UNRIVALLED_CERTAINTY)) break;
    const rival = descendFrom(simplexStart(modes, random));
    if (isBetter(rival, best)) best = rival;
  }
  return best;
}

/** A window that is nowhere the largest is no cluster, so fewer of those comes before a lower Φ. */
function isBetter(a: Windows, b: Windows): boolean {
  const usedA = countUsed(a.values);
  const usedB = countUsed(b.values);
  if (usedA !== usedB) return usedA > usedB;
  return objectiveOf(a.certainties) < objectiveOf(b.certainties) - 1e-9;
}
