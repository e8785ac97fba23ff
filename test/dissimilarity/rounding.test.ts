import { describe, expect, it } from 'vitest';
import { roundedColumns } from '../../src/dissimilarity/rounding';
import { PARAMETERS } from '../../src/methods/adaptive/parameters';
import { times, uniformPoints } from '../helpers';

const repeated = (values, copies = 40) => values.flatMap((value) => times(copies, () => value));
const stepOf = (column, rows = undefined) => {
  const coordinates = Float64Array.from(column);
  const points = { count: column.length, dimensions: 1, coordinates, norm: 'euclidean' };
  return roundedColumns(points, 0.01, PARAMETERS.roundingTolerance, rows)[0]?.step ?? 0;
};
const scattered = (count) => uniformPoints(count, 1).map(([x]) => 4 * x);

describe('the step of a column', () => {
  it.each([
    ['whole numbers', repeated(times(8))],
    ['a scale with holes', repeated([0, 1, 2, 3, 7, 8, 20])],
    ['two runs', [...repeated([0, 5], 60), ...repeated([1, 6], 30)]],
    ['one value between two', [...repeated([1, 2, 3]), 2.5]],
    ['gaps filled with the mean', [...repeated(times(8)), ...repeated([3.47], 80)]],
    ['many rare values off the scale', [...repeated(times(5)), ...scattered(20)]],
  ])('is 1 for %s', (_, column) => expect(stepOf(column)).toBe(1));

  it('is the finer one where halves are as common', () => {
    expect(stepOf(repeated(times(9, (k) => k / 2)))).toBe(0.5);
  });

  it.each([
    ['two categories', repeated([0, 1])],
    ['two categories and their mean', [...repeated([0, 1]), ...repeated([0.43], 9)]],
    ['measurements', scattered(200)],
    ['repeated measurements', repeated(scattered(30))],
    ['mostly zeros', [...repeated([0], 400), ...scattered(50)]],
  ])('is none for %s', (_, column) => expect(stepOf(column)).toBe(0));

  it('is that of the rows in use', () => {
    const column = [...scattered(300), ...repeated(times(5))];
    const rows = Int32Array.from(times(200, (k) => 499 - k));
    expect([stepOf(column), stepOf(column, rows)]).toEqual([0, 1]);
  });
});
