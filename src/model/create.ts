import { readAssignment, requireWindows, type Assignment } from '../analysis/clustering';
import { MacrostateError } from '../api/errors';
import type { DissimilarityInput, Metric, PointsInput } from '../api/types';
import { readMeasurements, rowOf, type Measurements } from '../input/points';
import { formOf, readDissimilarities } from '../input/read';
import { leadersOf } from '../math/groups';
import { range } from '../math/vectors';
import { thinAnchors } from './anchors';
import { FORMAT, VERSION } from './format';
import { reachesOf } from './reach';
import { createSpace, TREE_DIMENSIONS } from './space';
import type { MacrostateModel } from './types';

/**
 * A model of a clustering, for `predict` to place new items without another fit. It is plain data
 * that shares nothing with the arguments, and survives `JSON.stringify` and `JSON.parse`.
 *
 * @param input What was clustered. Points are kept in the model; dissimilarities are not.
 * @param result The result of either method, or the `clustering` of one of its candidates.
 * @throws {MacrostateError} For bad input, a result of another number of items, or `{ rates }`.
 */
export function createModel(input: DissimilarityInput, result: Assignment): MacrostateModel {
  const form = formOf(input);
  if (form === 'rates') {
    throw new MacrostateError(
      'INVALID_INPUT',
      '{ rates } gives no model: a new state would change the process. Where the states have ' +
        'coordinates, use createModel({ points }, result) with one row for each state.',
    );
  }
  const source = readDissimilarities(input, () => {});
  const assignment = readAssignment(result, source.size);
  requireWindows(assignment, 'createModel');
  const { labels, windows } = assignment;
  const reachesAmong = (items: Int32Array) => reachesOf(source, items, labels, windows.length);

  const { distinct, placeOf } = source.mergeCopies();
  let anchors: Int32Array = leadersOf({ count: distinct.size, groupOf: placeOf }).sort();
  let stored: Pick<MacrostateModel, 'metric' | 'points'> = { metric: 'precomputed', points: null };
  if (form === 'points') {
    const { points, metric } = input as PointsInput;
    const data = readMeasurements(points);
    stored = { metric: storedMetric(metric), points: plainRows(data) };
    if (data.dimensions > TREE_DIMENSIONS || typeof metric === 'function') {
      anchors = thinAnchors(createSpace(data, metric), anchors, assignment, reachesAmong);
    }
  }
  return {
    format: FORMAT,
    version: VERSION,
    ...stored,
    labels: Array.from(labels),
    windows: windows.map(plainRow),
    anchors: Array.from(anchors),
    reaches: plainRow(reachesAmong(anchors)),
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
