import type { DissimilarityArgument } from '../api/arguments';
import type { Level } from '../api/types';
import { readDissimilarities } from '../input/read';
import { compose, leadersOf } from '../math/groups';
import { createRandom } from '../math/random';
import { sparsityOf } from '../methods/adaptive/tree/noise';
import { readAssignment, type Assignment } from './assignment';

/** With this many neighbours, a handful of strays in one place still look sparse. */
const NEIGHBORS = 20;

/**
 * How far each item is from its cluster: 0 where it is typical, rising to 1. It is 1 − s/σ, where σ
 * is the item's mean dissimilarity to its neighbours in the cluster, and s the median of that over
 * the cluster. Outliers score 1. A cluster that is only the sparse background of denser ones is
 * measured against those.
 *
 * @param input What was clustered.
 * @param result The result of either method, one of its levels, or a candidate's `clustering`.
 * @throws {MacrostateError} For bad input, a result of another number of items, or a process or graph.
 */
export function outlierScores(input: DissimilarityArgument, result: Assignment | Level): number[] {
  const source = readDissimilarities(input, () => {});
  const { labels } = readAssignment(result, source.size);
  const { distinct, placeOf } = source.mergeCopies();
  const stateLabels = compose(leadersOf({ count: distinct.size, groupOf: placeOf }), labels);
  const table = distinct.nearest(NEIGHBORS, createRandom(0), () => {});
  const { excess } = sparsityOf(table, stateLabels);
  return Array.from(placeOf, (state) =>
    stateLabels[state] < 0 ? 1 : 1 - Math.exp(-Math.max(0, excess(state))),
  );
}
