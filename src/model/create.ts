import type { DissimilarityArgument } from '../api/arguments';
import { MacrostateError } from '../api/errors';
import { checkOptions, oneOf } from '../api/options';
import type { Level, PointsInput } from '../api/types';
import type { Dissimilarities } from '../dissimilarity/types';
import { readMeasurements, type Measurements } from '../input/points';
import { formOf, isProcess, readDissimilarities } from '../input/read';
import { isTextTransform } from '../input/unmatched';
import { readAssignment, type Assignment, type CheckedAssignment } from '../inspect/assignment';
import { compose, leadersOf } from '../math/groups';
import { gather, invert, range } from '../math/vectors';
import { thinAnchors } from './anchors';
import { compactPoints, type CompactPoints } from './compact';
import { readNames, readTransform } from './extras';
import { FORMAT, versionFor } from './format';
import { keepInput } from './keep';
import { chooseReferences, SAMPLE_SIZE, sampleSizeFor } from './novelty';
import { packWindows } from './packed-windows';
import { plainRow, plainRows, roundedRow } from './plain';
import { reachesOf } from './reach';
import { quantilesWithoutCopies } from './reposts';
import type { MacrostateModel, ModelOptions } from './types';

/** The digits kept of a quantile. In many dimensions, familiar items differ little in strangeness. */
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
  refuseProcess(form);
  const source = readDissimilarities(input, () => {});
  const assignment = readAssignment(result, source.size);
  const { labels } = assignment;
  const data = form === 'points' ? readMeasurements((input as PointsInput).points) : null;
  const { metric } = input as PointsInput;
  const extras = extrasOf(result, assignment, transform, data);
  const { stored, search } = keepInput(input, data, source);

  const leastReach = isTextTransform(transform) ? TEXT_REACH : 0;
  const reachesAmong = (items: Int32Array) => reachesAtLeast(leastReach, source, items, assignment);
  const distinct = distinctItems(source);
  const anchors = search ? thinAnchors(search, distinct, assignment, reachesAmong) : distinct;
  const small = compact && data ? compactPoints(data, metric, anchors, labels) : null;
  const clustering = clusteringFields(assignment, anchors, reachesAmong(anchors), small, compact);

  const references = stored.noveltyScale
    ? chooseReferences(range(labels.length), labels.length, SAMPLE_SIZE)
    : chooseReferences(anchors, labels.length, sampleSizeFor(metric));
  const quantiles = quantilesWithoutCopies(source, references, labels) ?? small?.quantiles;
  const fields = {
    ...stored,
    ...(data && !small && { points: plainRows(data) }),
    ...clustering,
    ...(small && { packedPoints: small.packed }),
    ...(quantiles && {
      noveltyScale: { ...stored.noveltyScale, quantiles: roundedRow(quantiles, QUANTILE_DIGITS) },
    }),
    ...extras,
  };
  return { format: FORMAT, version: versionFor(fields), ...fields };
}

function refuseProcess(form: ReturnType<typeof formOf>): void {
  if (!isProcess(form)) return;
  const row = form === 'edges' ? 'node' : 'state';
  throw new MacrostateError(
    'INVALID_INPUT',
    `{ ${form} } gives no model: a new ${row} would change the process. Where the ${row}s have ` +
      `coordinates, use createModel({ points }, result) with one row for each ${row}.`,
  );
}

/** The transform and the names of the clusters, where there are any. */
function extrasOf(
  result: object,
  assignment: CheckedAssignment,
  transform: ModelOptions['transform'],
  data: Measurements | null,
): Pick<MacrostateModel, 'transform' | 'names'> {
  const { names: given } = result as { names?: unknown };
  const names = given == null ? [] : readNames(given, assignment, 'result.names');
  return {
    ...(transform && { transform: readTransform(transform, data?.dimensions) }),
    ...(names.some((name) => name !== null) && { names }),
  };
}

/** The first of each set of equal items, in rising order. */
function distinctItems(source: Dissimilarities): Int32Array {
  const { distinct, placeOf } = source.mergeCopies();
  return leadersOf({ count: distinct.size, groupOf: placeOf }).sort();
}

/** The reach of each anchor, raised to `least` unless it is an outlier. */
function reachesAtLeast(
  least: number,
  source: Dissimilarities,
  anchors: Int32Array,
  { labels, clusterCount }: CheckedAssignment,
): Float64Array {
  return reachesOf(source, anchors, labels, clusterCount).map((reach, k) =>
    labels[anchors[k]] < 0 ? reach : Math.max(reach, least),
  );
}

/** The fields that say where the kept items belong, and which of them vote. */
function clusteringFields(
  assignment: CheckedAssignment,
  anchors: Int32Array,
  reaches: Float64Array,
  small: CompactPoints | null,
  compact = false,
) {
  const { labels, windows, strengths } = assignment;
  const items = small?.items ?? range(labels.length);
  const places = compose(anchors, invert(items, labels.length));
  // A rounded anchor must still reach whatever the exact one did. Twice its shift leaves room for
  // the rounding of the reach itself.
  const widened = reaches.map((reach, k) => reach + 2 * (small?.shifts[places[k]] ?? 0));
  const written = compact ? roundedRow : plainRow;
  return {
    labels: Array.from(compose(items, labels)),
    windows: compact ? [] : windows.map(plainRow),
    ...(windows.length === 0 && { strengths: written(gather(strengths, items)) }),
    anchors: Array.from(places),
    reaches: written(widened),
    ...(compact && windows.length > 0 && { packedWindows: packWindows(assignment, items) }),
  };
}
