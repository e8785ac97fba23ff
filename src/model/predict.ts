import { applyTransform, isOfTexts, type AnyTransform, type Transform } from '../encode/transform';
import { describe, MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS } from '../api/limits';
import type { ItemsInput, NeighborsInput, PointsInput, Rows } from '../api/types';
import { isList, isTensor } from '../input/foreign';
import type { TableRows } from '../encode/table/types';
import { textPlacer } from '../encode/text/apply';
import { readTexts, type Texts } from '../encode/text/corpus';
import { checkTextTransform } from '../encode/text/transform';
import { blamingModel, checkHeader, readModel, type CheckedModel } from './format';
import { createLocator, type Locator } from './locate';
import type { MacrostateModel, MetricFunction, Prediction } from './types';
import { vote } from './vote';

/** Turns raw rows or texts into points, and lists any texts that have no known word. */
type Encoder = (items: unknown) => { points: number[][]; unfamiliar?: number[] };

/** A model that has been checked and indexed. */
interface Predictor extends Pick<CheckedModel, 'electorate' | 'names'> {
  encode?: Encoder;
  locate: Locator;
}

/**
 * Checking and indexing a model costs far more than a small batch does, so it is done once. An
 * entry goes when its model does, and is not used once a field is replaced or changes its length.
 */
const predictors = /* @__PURE__ */ new WeakMap<object, Predictor & { outline: unknown[] }>();

/**
 * Places new items in the clusters of a model. A fitted item gets its own windows back, any other a
 * weighted mean of those of the fitted items near it, and one far from them all is an outlier.
 * `novelty` tells how strange each looks. Each item is placed on its own,
 * so a batch may be split in any way.
 *
 * @param items Rows of points, bare or as `{ points }`; raw rows or texts where the model has a transform.
 *   For a model without points, rows of dissimilarities to all the fitted items, or
 *   `{ neighbors }` that lists the nearest fitted items of each.
 * @param metric The metric of the fit again, where that was a function.
 * @throws {MacrostateError} `'INVALID_MODEL'` for a damaged model, `'UNSUPPORTED_MODEL_VERSION'`
 *   for a newer one, and the codes of `macrostateCluster` for bad items.
 */
export function predict(
  model: MacrostateModel,
  items: Rows | TableRows | Texts | NeighborsInput | Pick<PointsInput, 'points'>,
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
  const { electorate, locate, encode, names } = predictorFor(model, metric);
  const given = model.metric === 'precomputed' ? items : (form.points ?? form.items ?? items);
  if (!encode && model.metric !== 'function') refuseRecords(given);
  const encoded = encode?.(given);
  const { novelty, ...surroundings } = locate(encoded?.points ?? given);
  for (const item of encoded?.unfamiliar ?? []) novelty[item] = 1;
  const windowValues = novelty.length * electorate.windows.length;
  enforceLimit(windowValues, LIMITS.windowValues, 'window values', 'Predict in smaller batches.');
  return { ...vote(electorate, surroundings), novelty, ...(names && { names: [...names] }) };
}

/**
 * Refuses raw rows and texts where the model has no transform. The advice is to use the transform of
 * the fit, because encoding the new items afresh would scale them differently.
 */
function refuseRecords(items: unknown): void {
  const first: unknown = Array.isArray(items) ? items[0] : null;
  if (typeof first === 'string') {
    throw new MacrostateError(
      'INVALID_INPUT',
      'items: row 0 is a text, but the model takes numbers. Keep the transform from encodeTexts in ' +
        'the model: createModel(encoded, result, { transform: encoded.transform }).',
    );
  }
  const isRecord =
    typeof first === 'object' && first !== null && !isList(first) && !isTensor(first);
  const isPlainRecord = isRecord && Object.getPrototypeOf(first) === Object.prototype;
  const hasText = Array.isArray(first) && first.some((cell) => typeof cell === 'string');
  if (!hasText && !isPlainRecord) return;
  throw new MacrostateError(
    hasText ? 'INVALID_VALUE' : 'INVALID_INPUT',
    'items: row 0 is a raw row, but the model takes numbers. Pass applyTransform(transform, rows) ' +
      'with the transform of the fit, or keep that in the model: createModel(input, result, { transform }).',
  );
}

function predictorFor(model: MacrostateModel, metric: unknown): Predictor {
  const outline = outlineOf(model, metric);
  const known = predictors.get(model);
  if (known?.outline.every((part, k) => part === outline[k])) return known;

  const checked = blamingModel(() => readModel(model));
  checkMetric(model, metric);
  const locate = blamingModel(() => createLocator(checked, metric ?? model.metric));
  const { electorate, transform, names } = checked;
  const predictor = {
    electorate,
    encode: transform && encoderOf(transform),
    names,
    locate,
    outline,
  };
  predictors.set(model, predictor);
  return predictor;
}

/** The fields of a model and the lengths of its arrays. If one differs, the model has been changed. */
function outlineOf(model: MacrostateModel, metric: unknown): unknown[] {
  const { points, items, labels, windows, strengths, anchors, reaches, names } = model;
  const { version, packedPoints, packedWindows, noveltyScale, transform } = model;
  const arrays = [points, items, labels, windows, strengths, anchors, reaches, names];
  const others = [version, model.metric, packedPoints, packedWindows, noveltyScale, transform];
  return [metric, ...others, ...arrays, ...arrays.map((array) => array?.length)];
}

function encoderOf(transform: AnyTransform): Encoder {
  if (!isOfTexts(transform)) {
    return (rows) => ({ points: applyTransform(transform as Transform, rows as Rows) });
  }
  const place = textPlacer(checkTextTransform(transform));
  return (texts) => place(readTexts(texts, 'items'));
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
