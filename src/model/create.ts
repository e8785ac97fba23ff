import { readAssignment, type Assignment } from '../inspect/assignment';
import { MacrostateError } from '../api/errors';
import { checkOptions, oneOf } from '../api/options';
import type { DissimilarityArgument } from '../api/arguments';
import type { ItemsInput, Level, Metric, PointsInput } from '../api/types';
import { selectPoints } from '../dissimilarity/geometric';
import type { Dissimilarities } from '../dissimilarity/types';
import { readMeasurements, rowOf, type Measurements } from '../input/points';
import { formOf, isProcess, readDissimilarities } from '../input/read';
import { isTextTransform } from '../input/unmatched';
import { compose, leadersOf } from '../math/groups';
import { createRandom } from '../math/random';
import { gather, invert, range } from '../math/vectors';
import { thinAnchors, type FittedSearch } from './anchors';
import { compactPoints } from './compact';
import { readNames, readTransform } from './extras';
import { FORMAT, versionFor } from './format';
import { itemsAt, itemTexts } from './items';
import { chooseReferences, quantilesOf, SAMPLE_SIZE, sampleSizeFor, spacingsOf } from './novelty';
import { packWindows } from './packed-windows';
import { reachesOf } from './reach';
import { quantilesWithoutCopies } from './reposts';
import { createSpace, searchByMetric, TREE_DIMENSIONS } from './space';
import type { MacrostateModel, ModelOptions } from './types';
import { SEARCH_WIDTH } from './vote';

/** The digits that a compact model keeps of a reach or a strength: as exact as its windows. */
const COMPACT_DIGITS = 3;

/** Familiar items differ little in strangeness where there are many dimensions, so it needs more. */
const QUANTILE_DIGITS = 5;

/**
 * The least reach of a text in a topic: 60° between unit vectors. The encoding draws the fitted texts
 * of a topic closer together than new ones will lie, so their spacing would be too strict.
 */
const TEXT_REACH = 1;

/**
 * A model of a clustering, for `predict` to place new items without another fit. It is plain data
 * that shares nothing with the arguments, and survives `JSON.stringify` and `JSON.parse`.
 *
 * @param input What was clustered. Points and items are kept in the model; dissimilarities are not.
 * @param result The result of either method, one of its levels, or a candidate's `clustering`.
 *   Where it has no windows, nor do the predictions. Its `names` are kept.
 * @param options `compact` gives a small model, and `transform` one that takes raw rows or texts.
 * @throws {MacrostateError} For bad input or options, a result of another number of items, a process or a
 *   graph, or `{ items }` that JSON cannot hold.
 */
export function createModel(
  input: DissimilarityArgument,
  result: Assignment | Level,
  options: ModelOptions = {},
): MacrostateModel {
  const { compact, transform } = checkOptions(options, {
    compact: oneOf(true, false),
    transform: [
      'the transform from encodeTexts, encodeTable, standardize or principalComponents',
      (value) => typeof value === 'object' && value !== null,
    ],
  });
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
  const leastReach = isTextTransform(transform) ? TEXT_REACH : 0;
  const reachesAmong = (items: Int32Array) =>
    reachesOf(source, items, labels, clusterCount).map((reach, k) =>
      labels[items[k]] < 0 ? reach : Math.max(reach, leastReach),
    );
  const data = form === 'points' ? readMeasurements((input as PointsInput).points) : null;
  const { metric } = input as PointsInput;
  const { names: givenNames } = result as { names?: unknown };
  const names = givenNames == null ? [] : readNames(givenNames, assignment, 'result.names');
  const extras = {
    ...(transform && { transform: readTransform(transform, data?.dimensions) }),
    ...(names.some((name) => name !== null) && { names }),
  };
  const { stored, search } = data
    ? keepPoints(data, metric)
    : form === 'items'
      ? keepItems(input as ItemsInput<unknown>)
      : keepScale(source);

  const { distinct, placeOf } = source.mergeCopies();
  const leaders = leadersOf({ count: distinct.size, groupOf: placeOf }).sort();
  const anchors = search ? thinAnchors(search, leaders, assignment, reachesAmong) : leaders;
  const small = compact && data ? compactPoints(data, metric, anchors, labels) : null;
  const items = small?.items ?? range(labels.length);
  const places = compose(anchors, invert(items, labels.length));
  // A rounded anchor must still reach whatever the exact one did. Twice its shift leaves room for
  // the rounding of the reach itself.
  const reaches = reachesAmong(anchors).map(
    (reach, k) => reach + 2 * (small?.shifts[places[k]] ?? 0),
  );
  const written = compact ? roundedRow : plainRow;
  const references = stored.noveltyScale
    ? chooseReferences(range(labels.length), labels.length, SAMPLE_SIZE)
    : chooseReferences(anchors, labels.length, sampleSizeFor(metric));
  const withoutCopies = quantilesWithoutCopies(source, references, labels);
  const fields = {
    ...stored,
    ...(data && !small && { points: plainRows(data) }),
    labels: Array.from(compose(items, labels)),
    windows: compact ? [] : windows.map(plainRow),
    ...(windows.length === 0 && { strengths: written(gather(strengths, items)) }),
    anchors: Array.from(places),
    reaches: written(reaches),
    ...(compact && windows.length > 0 && { packedWindows: packWindows(assignment, items) }),
    ...(small && {
      packedPoints: small.packed,
      noveltyScale: { quantiles: roundedRow(small.quantiles, QUANTILE_DIGITS) },
    }),
    ...(withoutCopies && {
      noveltyScale: {
        ...stored.noveltyScale,
        quantiles: roundedRow(withoutCopies, QUANTILE_DIGITS),
      },
    }),
    ...extras,
  };
  return { format: FORMAT, version: versionFor(fields), ...fields };
}

/** What a model keeps of the input, and the search among it where that is slow enough to thin. */
interface Kept {
  stored: Pick<MacrostateModel, 'metric' | 'points' | 'items' | 'noveltyScale'>;
  search?: FittedSearch;
}

/** Dissimilarities are not kept, so what is usual among them must be measured now. */
function keepScale(source: Dissimilarities): Kept {
  const others = source.nearest(SEARCH_WIDTH, createRandom(0), () => {});
  const spacings = spacingsOf(others, source.size);
  const quantiles = quantilesOf(others, range(source.size), spacings);
  const noveltyScale = { quantiles: plainRow(quantiles), spacings: plainRow(spacings) };
  return { stored: { metric: 'precomputed', points: null, noveltyScale } };
}

/** The points themselves are written later, when it is known which are needed. */
function keepPoints(data: Measurements, metric: PointsInput['metric']): Kept {
  const stored = { metric: storedMetric(metric), points: null };
  if (data.dimensions <= TREE_DIMENSIONS && typeof metric !== 'function') return { stored };
  const copy = { ...data, coordinates: data.coordinates.slice() };
  const { fitted, searchAmong } = createSpace(copy, metric);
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

function roundedRow(values: Float64Array, digits = COMPACT_DIGITS): number[] {
  return Array.from(values, (value) => Math.min(Number.MAX_VALUE, +value.toPrecision(digits)));
}
