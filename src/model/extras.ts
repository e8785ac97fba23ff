/** The parts of a model beside its clustering: names, a transform, and the scale of novelty. */
import { widthAfter, type AnyTransform } from '../encode/transform';
import { MacrostateError } from '../api/errors';
import type { Name } from '../api/types';
import { isName } from '../input/known';
import { invalidValue, isList } from '../input/rows';
import { isTextTransform } from '../input/unmatched';

/**
 * A copy of the name of each cluster. Without windows, `clusterCount` may come from the labels alone,
 * which need not include the last clusters, so there may be more names.
 */
export function readNames(
  names: unknown,
  { clusterCount, windows }: { clusterCount: number; windows: unknown[] },
  where: string,
): (Name | null)[] {
  const fits = (length: number) =>
    windows.length > 0 ? length === clusterCount : length >= clusterCount;
  if (!Array.isArray(names) || !fits(names.length)) {
    throw invalidValue(where, names, `it must hold ${clusterCount} names, one a cluster`);
  }
  return Array.from(names, (name, cluster) => {
    // JSON would turn −0 into 0.
    if (name === null || isName(name)) return name === 0 ? 0 : name;
    throw invalidValue(
      `${where}[${cluster}]`,
      name,
      'it must be a string, a finite number or null',
    );
  });
}

/** A copy of a transform, which must give points of these dimensions. */
export function readTransform(transform: unknown, dimensions: number | undefined): AnyTransform {
  const refuse = (message: string) => new MacrostateError('INVALID_INPUT', message);
  if (dimensions === undefined) {
    throw refuse('A transform gives points, so it suits a model of { points } only.');
  }
  const fields = Object(transform) as object;
  if (!('center' in fields || 'columns' in fields || isTextTransform(fields))) {
    throw refuse(
      'transform must be the field of that name from encodeTexts, encodeTable, standardize or principalComponents.',
    );
  }
  const width = widthAfter(transform as AnyTransform);
  if (width !== dimensions) {
    throw refuse(
      `The transform gives ${width} dimensions, but the points have ${dimensions}. ` +
        'The points must be those that came with the transform.',
    );
  }
  const plain = (_: string, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return JSON.parse(JSON.stringify(transform, plain));
}

/** Checks the scale of novelty. `spacingCount` is given where it must hold spacings too. */
export function readNoveltyScale(scale: unknown, spacingCount?: number) {
  const name = 'model.noveltyScale';
  const given = Object(scale) as { quantiles: number[]; spacings: number[] };
  if (!isList(given.quantiles) || given.quantiles.length === 0) {
    throw invalidValue(`${name}.quantiles`, given.quantiles, 'it must list at least one number');
  }
  const quantiles = Float64Array.from(given.quantiles, (value, k) => {
    if (Number.isFinite(value) && value >= (given.quantiles[k - 1] ?? 0)) return value;
    throw invalidValue(`${name}.quantiles[${k}]`, value, 'they must be finite, and rise from 0');
  });
  if (spacingCount === undefined) return { quantiles };
  if (!isList(given.spacings) || given.spacings.length !== spacingCount) {
    const expected = `it must hold ${spacingCount} values, one an item`;
    throw invalidValue(`${name}.spacings`, given.spacings, expected);
  }
  const spacings = Float64Array.from(given.spacings, (value, i) => {
    if (Number.isFinite(value) && value > 0) return value;
    throw invalidValue(`${name}.spacings[${i}]`, value, 'it must be a finite number above 0');
  });
  return { quantiles, spacings };
}
