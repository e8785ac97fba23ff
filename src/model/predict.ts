import { describe, MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS } from '../api/limits';
import type { ItemsInput, NeighborsInput, PointsInput, Rows } from '../api/types';
import { readMeasurements, type Measurements } from '../input/points';
import { invert } from '../math/vectors';
import { indexRows } from './copies';
import { blamingModel, checkHeader, readModel } from './format';
import { itemLocator } from './items';
import { readSurroundings } from './precomputed';
import { createSpace } from './space';
import type { ItemMetric, MacrostateModel, MetricFunction, Prediction } from './types';
import { vote, type Electorate, type Surroundings } from './vote';

/** A model that has been checked and indexed. */
interface Predictor {
  electorate: Electorate;
  locate(items: unknown): Surroundings;
}

/**
 * Checking and indexing a model costs far more than a small batch does, so it is done once. An
 * entry goes when its model does, and is not used once a field is replaced or changes its length.
 */
const predictors = /* @__PURE__ */ new WeakMap<object, Predictor & { outline: unknown[] }>();

/**
 * Places new items in the clusters of a model. A fitted item gets its own windows back, any other a
 * weighted mean of those of the fitted items near it, and one far from them all is an outlier.
 * Each item is placed on its own, so a batch may be split in any way.
 *
 * @param items Rows of points, bare or as `{ points }`. For a model without points, rows of dissimilarities to all the
 *   fitted items, or `{ neighbors }` that lists the nearest fitted items of each.
 * @param metric The metric of the fit again, where that was a function.
 * @throws {MacrostateError} `'INVALID_MODEL'` for a damaged model, `'UNSUPPORTED_MODEL_VERSION'`
 *   for a newer one, and the codes of `macrostateCluster` for bad items.
 */
export function predict(
  model: MacrostateModel,
  items: Rows | NeighborsInput | Pick<PointsInput, 'points'>,
  metric?: MetricFunction,
): Prediction;
/** Places new values in the clusters of a model of `{ items, metric }`, given that metric again. */
export function predict<Item>(
  model: MacrostateModel,
  items: readonly Item[] | ItemsInput<Item>,
  metric?: ItemsInput<Item>['metric'],
): Prediction;
export function predict(model: MacrostateModel, items: unknown, metric?: unknown): Prediction {
  checkHeader(model);
  const form = Object(items) as { points?: unknown; items?: unknown; metric?: unknown };
  if (model.metric === 'function') metric ??= form.metric;
  const { electorate, locate } = predictorFor(model, metric);
  const surroundings = locate(
    model.metric === 'precomputed' ? items : (form.points ?? form.items ?? items),
  );
  const windowValues = surroundings.originals.length * electorate.windows.length;
  enforceLimit(windowValues, LIMITS.windowValues, 'window values', 'Predict in smaller batches.');
  return vote(electorate, surroundings);
}

function predictorFor(model: MacrostateModel, metric: unknown): Predictor {
  const { labels, windows, strengths, anchors, reaches } = model;
  const arrays = [model.points, model.items, labels, windows, strengths, anchors, reaches];
  const outline = [metric, model.metric, ...arrays, ...arrays.map((array) => array?.length)];
  const known = predictors.get(model);
  if (known?.outline.every((part, k) => part === outline[k])) return known;

  const { electorate, points, texts } = blamingModel(() => readModel(model));
  checkMetric(model, metric);
  const placeOf = invert(electorate.anchors, electorate.labels.length);
  const locate = points
    ? blamingModel(() => pointLocator(points, metric ?? model.metric, electorate.anchors))
    : texts
      ? itemLocator(texts, metric as ItemMetric, electorate.anchors)
      : (items: unknown) => readSurroundings(items, placeOf);
  predictors.set(model, { electorate, locate, outline });
  return { electorate, locate };
}

function checkMetric(model: MacrostateModel, metric: unknown): void {
  const isNeeded = model.metric === 'function';
  if (isNeeded ? typeof metric === 'function' : metric === undefined) return;
  throw new MacrostateError(
    'INVALID_METRIC',
    isNeeded
      ? 'The model was fitted with a metric function, which it cannot store. Pass that function ' +
          `again, as in predict(model, items, metric), not ${describe(metric)}.`
      : 'The model was not fitted with a metric function, so predict takes no third argument.',
  );
}

function pointLocator(points: Measurements, metric: unknown, anchors: Int32Array) {
  const space = createSpace(points, metric);
  const findOriginals = indexRows(space.fitted);
  const findNearest = space.searchAmong(anchors);
  return (items: unknown): Surroundings => {
    const data = readMeasurements(items, 'items');
    if (data.dimensions !== points.dimensions) {
      const message = `The items have ${data.dimensions} dimensions, but the model's points have ${points.dimensions}.`;
      throw new MacrostateError('INVALID_INPUT', message);
    }
    const queries = space.embed(data);
    return { originals: findOriginals(queries), nearest: findNearest(queries) };
  };
}
