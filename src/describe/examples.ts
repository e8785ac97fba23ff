/** Members that are typical of a cluster, and unlike each other. */
import type { InputArgument } from '../api/arguments';
import { readCriterion } from '../inspect/representatives';
import { MacrostateError } from '../api/errors';
import type { Dissimilarities } from '../dissimilarity/types';
import { sampleOf } from '../math/random';
import { argMin, sum } from '../math/vectors';

const EXAMPLES = 5;

/** Examples are chosen among this many members, whose dissimilarities are all measured. */
const CANDIDATES = 100;

/** Dissimilarities are capped at this, so that their sum stays finite where some pairs have no link. */
const FARTHEST = Number.MAX_VALUE / (2 * CANDIDATES);

/**
 * The representative comes first. A graph or a Markov process has no distances, and gets the
 * representative alone.
 */
export function exampleFinder(input: InputArgument, size: number) {
  const { size: itemCount, choose, source } = readCriterion(input);
  if (itemCount !== size) {
    const message = `input has ${itemCount} items, but the clustering has ${size} labels.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  return (members: Int32Array): number[] => {
    if (members.length === 0) return [];
    const representative = choose(members, members);
    return source ? examplesFrom(representative, members, source) : [representative];
  };
}

/**
 * Each example after the first is the one that most shortens the distances from the members to
 * their nearest example, as in the greedy start of k-medoids.
 */
function examplesFrom(
  first: number,
  members: Int32Array,
  source: Pick<Dissimilarities, 'between'>,
): number[] {
  const sample = sampleOf(members.length, CANDIDATES).map((k) => members[k]);
  const distancesFrom = (i: number) =>
    Float64Array.from(sample, (j) => (i === j ? 0 : Math.min(FARTHEST, source.between(i, j))));
  const table = Array.from(sample, distancesFrom);
  const examples = [first];
  let nearest = distancesFrom(first);
  while (examples.length < EXAMPLES && sum(nearest) > 0) {
    const trials = table.map((row) => row.map((distance, k) => Math.min(distance, nearest[k])));
    const best = argMin(trials.map((trial, k) => (nearest[k] > 0 ? sum(trial) : Infinity)));
    examples.push(sample[best]);
    nearest = trials[best];
  }
  return examples;
}
