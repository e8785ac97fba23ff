import { MacrostateError } from '../api/errors';
import { checkOptions, RULES } from '../api/options';
import type { InputArgument } from '../api/arguments';
import type { Level, MacrostateOptions } from '../api/types';
import type { Dissimilarities } from '../dissimilarity/types';
import { formOf, isProcess, readDissimilarities } from '../input/read';
import { createRandom, type Random } from '../math/random';
import { argMax, argMin, gather, range, sum } from '../math/vectors';
import { readWeights } from '../transition/microstates';
import { readProcess } from '../transition/process';
import { outliersAndMembers, readAssignment, type Assignment } from './assignment';

/** A representative has at least this share of the strength of its cluster's strongest item. */
const STRONG_SHARE = 0.9;

/** A round may always take this many dissimilarities. That is a millisecond, and all the pairs of 500 members. */
const FREE_COMPARISONS = 250_000;

/** The first round has at least this many judges, which place a centre to a quarter of the cluster's spread. */
const FIRST_JUDGES = 16;

/** Each round keeps this share of the rivals, and so halves the sampling error at equal cost. */
const SURVIVING_SHARE = 1 / 4;

/** Neighbours whose distance measures the density at an item, to about a third. */
const DENSITY_NEIGHBORS = 10;

/**
 * The most representative item of each cluster, by index. Among the strongly assigned members, it
 * is the medoid: the one with the least weighted sum of dissimilarities to all the members. That
 * is exact up to 500 members, and estimated in N log N beyond. `{ neighbors }` lacks most
 * dissimilarities, so there it is the member with the closest neighbours; for a Markov process it is
 * the most probable state, and for a graph the node with the strongest ties.
 *
 * @param input What was clustered.
 * @throws {MacrostateError} For bad input, or a result of another number of items.
 */
export function representativeItems(
  input: InputArgument,
  result: Assignment | Level,
  options: Pick<MacrostateOptions, 'weights' | 'seed'> = {},
): number[] {
  const { size, choose } = readCriterion(input, options);
  const assignment = readAssignment(result, size);
  const [, ...clusters] = outliersAndMembers(assignment);
  return clusters.map((members, cluster) => {
    if (members.length === 0) {
      throw new MacrostateError('INVALID_INPUT', `result: cluster ${cluster} has no items.`);
    }
    const strengths = gather(assignment.strengths, members);
    const least = STRONG_SHARE * strengths[argMax(strengths)];
    const strong = members.filter((_, k) => strengths[k] >= least);
    return choose(strong, members);
  });
}

/** How one of the rivals is chosen to stand for all the members, among `size` items. */
interface Criterion {
  size: number;
  choose(rivals: Int32Array, members: Int32Array): number;
  /** D among the items, unless the input is a process or a graph. */
  source?: Dissimilarities;
}

export function readCriterion(
  input: InputArgument,
  options: Pick<MacrostateOptions, 'weights' | 'seed'> = {},
): Criterion {
  const given = checkOptions(options, { weights: RULES.weights, seed: RULES.seed });
  const form = formOf(input);
  if (isProcess(form)) {
    const { network, stateOf } = readProcess(input, form, given, Infinity);
    const weights = Float64Array.from(stateOf, (state) => network.weights[state] ?? 0);
    return { size: weights.length, choose: (rivals) => rivals[argMax(gather(weights, rivals))] };
  }
  const source = readDissimilarities(input, () => {});
  const { size } = source;
  const weights = readWeights(given.weights, size);
  const random = createRandom(given.seed ?? 0);
  if (form !== 'neighbors') {
    return {
      size,
      source,
      choose: (rivals, members) => medoid(source, rivals, members, weights, random),
    };
  }
  const { width, distances } = source.nearest(DENSITY_NEIGHBORS, random, () => {});
  const radii = weights.map((_, i) => distances[(i + 1) * width - 1]);
  return { size, source, choose: (rivals) => rivals[argMin(gather(radii, rivals))] };
}

/**
 * A knockout among the rivals. Each round measures them all against the same judges, so that the
 * sampling error is largely common to them. The last has few enough rivals to use every member.
 */
function medoid(
  source: Dissimilarities,
  rivals: Int32Array,
  members: Int32Array,
  weights: Float64Array,
  random: Random,
): number {
  const budget = Math.max(FREE_COMPARISONS, FIRST_JUDGES * members.length);
  const masses = gather(weights, members);
  while (rivals.length * members.length > budget) {
    const judges = drawByMass(members, masses, Math.ceil(budget / rivals.length), random);
    const ranked = rankByCentrality(source, rivals, judges, () => 1);
    rivals = ranked.subarray(0, Math.ceil(SURVIVING_SHARE * rivals.length));
  }
  return rankByCentrality(source, rivals, members, (item) => weights[item])[0];
}

/** The rivals, most central first. Those with the least weight of judges at infinity lead, and then the least sum. */
function rankByCentrality(
  source: Dissimilarities,
  rivals: Int32Array,
  judges: Int32Array,
  weightOf: (item: number) => number,
): Int32Array {
  const unlinked = new Float64Array(rivals.length);
  const totals = new Float64Array(rivals.length);
  rivals.forEach((rival, k) => {
    for (const judge of judges) {
      const dissimilarity = source.between(rival, judge);
      if (dissimilarity === Infinity) unlinked[k] += weightOf(judge);
      else totals[k] += weightOf(judge) * dissimilarity;
    }
  });
  return range(rivals.length)
    .sort((a, b) => unlinked[a] - unlinked[b] || totals[a] - totals[b] || rivals[a] - rivals[b])
    .map((k) => rivals[k]);
}

/** One item from each of `count` equal slices of the total mass (stratified sampling). */
function drawByMass(items: Int32Array, masses: Float64Array, count: number, random: Random) {
  const slice = sum(masses) / count;
  const drawn = new Int32Array(count);
  let place = 0;
  let passed = masses[0];
  for (let k = 0; k < count; k++) {
    const target = (k + random()) * slice;
    while (passed < target && place < items.length - 1) {
      place++;
      passed += masses[place];
    }
    drawn[k] = items[place];
  }
  return drawn;
}
