/** Members that are typical of a cluster, and unlike each other. */
import type { InputArgument } from '../api/arguments';
import { readCriterion } from '../inspect/representatives';
import { MacrostateError } from '../api/errors';
import { sampleOf } from '../math/random';
import { argMin, sum } from '../math/vectors';

const EXAMPLES = 5;

/** Examples are chosen among this many members, whose dissimilarities are all measured. */
const CANDIDATES = 100;

/**
 * The representative comes first. Each next example is the one that most shortens the distances
 * from the members to their nearest example, as in the greedy start of k-medoids. A graph or a
 * Markov process has no distances, and gets the representative alone.
 */
export function exampleFinder(input: InputArgument, size: number) {
  const { size: itemCount, choose, source } = readCriterion(input);
  if (itemCount !== size) {
    const message = `input has ${itemCount} items, but the clustering has ${size} labels.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  return (members: Int32Array): number[] => {
    if (members.length === 0) return [];
    const examples = [choose(members, members)];
    if (!source) return examples;
    const sample = sampleOf(members.length, CANDIDATES).map((k) => members[k]);
    // The cap lets pairs with no link be summed.
    const far = Number.MAX_VALUE / (2 * CANDIDATES);
    const from = (i: number) =>
      Float64Array.from(sample, (j) => (i === j ? 0 : Math.min(far, source.between(i, j))));
    const table = Array.from(sample, from);
    let nearest = from(examples[0]);
    while (examples.length < EXAMPLES && sum(nearest) > 0) {
      const trials = table.map((row) => row.map((d, k) => Math.min(d, nearest[k])));
      const best = argMin(trials.map((trial, k) => (nearest[k] > 0 ? sum(trial) : Infinity)));
      examples.push(sample[best]);
      nearest = trials[best];
    }
    return examples;
  };
}
