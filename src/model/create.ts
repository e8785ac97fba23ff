import { readAssignment, type Assignment } from '../analysis/clustering';
import { MacrostateError } from '../api/errors';
import type { DissimilarityInput, ItemsInput, Level, Metric, PointsInput } from '../api/types';
import { selectPoints } from '../dissimilarity/geometric';
import { readMeasurements, rowOf, type Measurements } from '../input/points';
import { formOf, isProcess, readDissimilarities } from '../input/read';
import { leadersOf } from '../math/groups';
import { range } from '../math/vectors';
import { thinAnchors, type FittedSearch } from './anchors';
import { FORMAT, versionFor } from './format';
import { itemsAt, itemTexts } from './items';
import { reachesOf } from './reach';
import { createSpace, searchByMetric, TREE_DIMENSIONS } from './space';
import type { MacrostateModel } from './types';

/**
 * A model of a clustering, for `predict` to place new items without another fit. It is plain data
 * that shares nothing with the arguments, and survives `JSON.stringify` and `JSON.parse`.
 *
 * @param input What was clustered. Points and items are kept in the model; dissimilarities are not.
 * @param result The result of either method, one of its levels, or a candidate's `clustering`.
 *   Where it has no windows, nor do the predictions.
 * @throws {MacrostateError} For bad input, a result of another number of items, a process or a
 *   graph, or `{ items }` that JSON cannot hold.
 */
export function createModel(
  input: DissimilarityInput,
  result: Assignment | Level,
): MacrostateModel {
  const form = formOf(input);
  if (isProcess(form)) {
    const row = form === 'edges' ? 'node' : 'state';
    throw new MacrostateError(
      'INVALID_INPUT',
      `{ ${form} } gives no model: a new ${row} would change the process. Where the ${row}s have ` +
        `coordinates, use createModel({ points }, result) with one row for each ${row}.`,
    );
  }
  const source = readDissimilarities(input, () => {});
  const assignment = readAssignment(result, source.size);
  const { labels, windows, strengths, clusterCount } = assignment;
  const reachesAmong = (items: Int32Array) => reachesOf(source, items, labels, clusterCount);
  const { stored, search } =
    form === 'points'
      ? keepPoints(input as PointsInput)
      : form === 'items'
        ? keepItems(input as ItemsInput<unknown>)
        : KEEP_NOTHING;

  const { distinct, placeOf } = source.mergeCopies();
  const leaders = leadersOf({ count: distinct.size, groupOf: placeOf }).sort();
  const anchors = search ? thinAnchors(search, leaders, assignment, reachesAmong) : leaders;
  const fields = {
    ...stored,
    labels: Array.from(labels),
    windows: windows.map(plainRow),
    ...(windows.length === 0 && { strengths: plainRow(strengths) }),
    anchors: Array.from(anchors),
    reaches: plainRow(reachesAmong(anchors)),
  };
  return { format: FORMAT, version: versionFor(fields), ...fields };
}

/** What a model keeps of the input, and the search among it where that is slow enough to thin. */
interface Kept {
  stored: Pick<MacrostateModel, 'metric' | 'points' | 'items'>;
  search?: FittedSearch;
}

const KEEP_NOTHING: Kept = { stored: { metric: 'precomputed', points: null } };

function keepPoints({ points, metric }: PointsInput): Kept {
  const data = readMeasurements(points);
  const stored = { metric: storedMetric(metric), points: plainRows(data) };
  if (data.dimensions <= TREE_DIMENSIONS && typeof metric !== 'function') return { stored };
  const { fitted, searchAmong } = createSpace(data, metric);
  return { stored, search: (anchors, items) => searchAmong(anchors)(selectPoints(fitted, items)) };
}

function keepItems({ items, metric }: ItemsInput<unknown>): Kept {
  const texts = itemTexts(items);
  return {
    stored: { metric: 'function', points: null, items: itemsAt(texts, range(texts.length)) },
    search: (anchors, others) =>
      searchByMetric(metric, itemsAt(texts, anchors), anchors)(itemsAt(texts, others)),
  };
}

function storedMetric(metric: Metric = 'euclidean'): MacrostateModel['metric'] {
  if (typeof metric === 'string') return metric;
  if (typeof metric === 'function') return 'function';
  return { tensor: plainRows(readMeasurements(metric.tensor)) };
}

function plainRows(data: Measurements): number[][] {
  return Array.from(range(data.count), (i) => plainRow(rowOf(data, i)));
}

/** Adding 0 turns −0 into 0, as JSON would. */
function plainRow(values: Float64Array): number[] {
  const row = new Array<number>(values.length);
  for (let p = 0; p < row.length; p++) row[p] = values[p] + 0;
  return row;
}
