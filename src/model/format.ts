import { readAssignment } from '../inspect/assignment';
import type { AnyTransform } from '../encode/transform';
import { describe, MacrostateError, refuseNewerVersion } from '../api/errors';
import type { Name } from '../api/types';
import { unpackPoints } from '../input/packed-points';
import { readMeasurements, type Measurements } from '../input/points';
import { invalidValue, isList, readTable } from '../input/rows';
import { isTextTransform } from '../input/unmatched';
import { hasTimeRules } from '../encode/table/apply';
import { readNames, readNoveltyScale, readTransform } from './extras';
import { itemTexts } from './items';
import { unpackWindows } from './packed-windows';
import type { MacrostateModel } from './types';
import type { Electorate } from './vote';

export const FORMAT = 'macrostate-model';

/** The newest version. Every earlier one must go on loading, and predicting as it did. */
const VERSION = 4;

/**
 * The lowest version that holds a model. The `noveltyScale` of precomputed dissimilarities needs none,
 * since a release that does not know it gives no novelty.
 */
export function versionFor(
  model: Omit<MacrostateModel, 'format' | 'version'>,
): MacrostateModel['version'] {
  const { metric, transform, noveltyScale, packedPoints } = model;
  const hasTimes = transform && 'columns' in transform && hasTimeRules(transform);
  const hasScaleBesidePoints = noveltyScale && metric !== 'precomputed' && !packedPoints;
  if (isTextTransform(transform) || hasTimes || hasScaleBesidePoints) return 4;
  if (packedPoints || model.packedWindows || transform || model.names) return 3;
  if (metric === 'haversine' || model.items || model.strengths) return 2;
  return 1;
}

/** A checked model, in arrays of the library's own. */
export interface CheckedModel {
  electorate: Electorate;
  points: Measurements | null;
  /** The JSON of each fitted value, for a model of `{ items, metric }`. */
  texts: string[] | null;
  /** Whether the points are packed, and so are only those that novelty is measured against. */
  isPacked: boolean;
  /** The scale of novelty, or as much of it as the model brings. */
  quantiles?: Float64Array;
  spacings?: Float64Array;
  transform?: AnyTransform;
  names?: (Name | null)[];
}

/** Checks that this is a model at all, and of a version that this release reads. */
export function checkHeader(model: unknown): void {
  const { format, version } = Object(model) as { format?: unknown; version: number };
  if (format !== FORMAT) {
    const hint = typeof model === 'string' ? ' Read a saved one with JSON.parse first.' : '';
    const message = `The model must come from createModel, with format: "${FORMAT}".${hint}`;
    throw new MacrostateError('INVALID_MODEL', message);
  }
  if (!Number.isInteger(version) || version < 1) {
    throw damaged(`model.version is ${describe(version)}: it must be a whole number from 1 on.`);
  }
  refuseNewerVersion('model', version, VERSION);
}

/** Runs a step that reads a model, and reports any fault in it as damage. */
export function blamingModel<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    const isDamage = error instanceof MacrostateError && error.code !== 'UNSUPPORTED_MODEL_VERSION';
    throw isDamage ? damaged(error.message, error) : error;
  }
}

function damaged(fault: string, cause?: unknown): MacrostateError {
  return new MacrostateError('INVALID_MODEL', `The model is damaged. ${fault}`, { cause });
}

/** Checks the arrays of a model, and that they agree with each other. */
export function readModel(model: MacrostateModel): CheckedModel {
  if (!model.metric) throw invalidValue('model.metric', model.metric, 'it must name a metric');
  const { version, metric, labels, strengths } = model;
  // Before version 3 these fields are not ours. A caller may have added its own under their names.
  const { packedPoints, packedWindows, transform, names }: Partial<MacrostateModel> =
    version > 2 ? model : {};
  if (version === 1) {
    if (metric === 'haversine') throw invalidValue('model.metric', metric, 'it needs version 2');
    readTable(model.windows, 'model.windows');
  }
  if (!isList(labels)) throw invalidValue('model.labels', labels, 'it must be an array');
  const { points, texts, isPacked } = readFitted(model, packedPoints);
  const itemCount = points?.count ?? texts?.length;
  const windows =
    packedWindows === undefined ? model.windows : unpackWindows(packedWindows, labels);
  const assignment = readAssignment({ labels, windows, strengths }, itemCount, 'model');
  const anchors = readAnchors(model.anchors, labels.length);
  const reaches = readReaches(model.reaches, anchors.length);
  return {
    electorate: { ...assignment, anchors, reaches },
    points,
    texts,
    isPacked,
    ...readScale(model, isPacked),
    ...(transform !== undefined && { transform: readTransform(transform, points?.dimensions) }),
    ...(names !== undefined && { names: readNames(names, assignment, 'model.names') }),
  };
}

/** The fitted items, as points, packed points or JSON. A model of dissimilarities has none. */
function readFitted(
  model: MacrostateModel,
  packedPoints: MacrostateModel['packedPoints'],
): Pick<CheckedModel, 'points' | 'texts' | 'isPacked'> {
  const { version, metric, labels } = model;
  if (metric === 'precomputed') {
    requireNoPoints(model, '"precomputed"');
    return { points: null, texts: null, isPacked: false };
  }
  if (version > 1 && metric === 'function' && model.items !== undefined) {
    requireNoPoints(model, 'items');
    return { points: null, texts: itemTexts(model.items, 'model.items'), isPacked: false };
  }
  if (packedPoints !== undefined) {
    requireNoPoints(model, 'packedPoints');
    return { points: unpackPoints(packedPoints, labels.length), texts: null, isPacked: true };
  }
  if (version > 2 && model.points === null) {
    throw invalidValue('model.packedPoints', packedPoints, 'it is needed where points is null');
  }
  return { points: readMeasurements(model.points, 'model.points'), texts: null, isPacked: false };
}

function requireNoPoints({ points }: MacrostateModel, cause: string): void {
  if (points !== null) throw invalidValue('model.points', points, `it must be null with ${cause}`);
}

/**
 * The scale of novelty. Packed points need one, and so do dissimilarities from version 3 on. Other
 * models may have one from version 4 on.
 */
function readScale(
  { version, metric, labels, noveltyScale }: MacrostateModel,
  isPacked: boolean,
): Pick<CheckedModel, 'quantiles' | 'spacings'> {
  const isGiven = noveltyScale !== undefined;
  if (metric === 'precomputed') {
    return isGiven || version > 2 ? readNoveltyScale(noveltyScale, labels.length) : {};
  }
  return isPacked || (isGiven && version > 3) ? readNoveltyScale(noveltyScale) : {};
}

function readAnchors(anchors: number[], itemCount: number): Int32Array {
  if (!isList(anchors) || anchors.length === 0) {
    throw invalidValue('model.anchors', anchors, 'it must list at least one item');
  }
  return Int32Array.from(anchors, (item, k) => {
    if (Number.isInteger(item) && item > (anchors[k - 1] ?? -1) && item < itemCount) return item;
    const expected = `anchors must be items from 0 to ${itemCount - 1}, in rising order`;
    throw invalidValue(`model.anchors[${k}]`, item, expected);
  });
}

function readReaches(reaches: number[], anchorCount: number): Float64Array {
  if (!isList(reaches) || reaches.length !== anchorCount) {
    throw invalidValue(
      'model.reaches',
      reaches,
      `it must hold ${anchorCount} values, one an anchor`,
    );
  }
  return Float64Array.from(reaches, (reach, k) => {
    if (Number.isFinite(reach) && reach >= 0) return reach;
    throw invalidValue(`model.reaches[${k}]`, reach, 'it must be a finite number of at least 0');
  });
}
