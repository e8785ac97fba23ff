import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { applyTransform, principalComponents, standardize } from '../../src';
import { distancesTo, expectClose, expectRefusal, gaussianBlobs } from '../inspect/samples';

const { points } = gaussianBlobs(40, 5, 6, 1);
const times = (rows: number[][], factor: number) => rows.map((row) => row.map((x) => x * factor));

describe('standardize', () => {
  it('gives z-scores, and 0 for a constant column', () => {
    const rows = [2, 4, 4, 4, 5, 5, 7, 9].map((x, i) => [x, 1e12 + x, i % 2 ? 0.3 : 0.1 + 0.2]);
    const expected = rows.map(([x]) => [(x - 5) / 2, (x - 5) / 2, 0]);
    expectClose(standardize(rows).points, expected, 1e-15);
  });

  it.each([1e-200, 1e200])('ignores a unit of %s', (unit) => {
    expectClose(standardize(times(points, unit)).points, standardize(points).points, 1e-13);
  });
});

describe('principalComponents', () => {
  it.each([
    [40, 5],
    [6, 30],
  ])('matches the singular values of %i×%i items', (count, dimensions) => {
    const rows = gaussianBlobs(count, dimensions, 6, 2).points;
    const { diagonal } = new SingularValueDecomposition(new Matrix(rows).center('column'), {
      autoTranspose: true,
    });
    const expected = diagonal
      .slice(0, Math.min(count - 1, dimensions))
      .map((s) => s / Math.sqrt(count));
    const found = principalComponents(rows);
    expectClose(found.deviations, expected, 1e-12);
    expectClose(distancesTo(found.points, found.points), distancesTo(rows, rows), 1e-11);
    const scores = new Matrix(found.points);
    const covariance = scores.transpose().mmul(scores).div(count);
    expectClose(covariance.to2DArray(), Matrix.diag(expected.map((s) => s * s)).to2DArray(), 1e-11);
  });

  it('finds the direction of a line, and any for equal items', () => {
    const line = principalComponents([-1, 0, 1].map((t) => [1 + 3 * t, 2 - 4 * t]));
    expectClose(line.transform.axes ?? [], [[-0.6, 0.8]], 1e-15);
    expectClose(line.points, [[5], [0], [-5]], 1e-14);
    for (const row of [[7], [7, 8, 9]])
      expect(principalComponents([row, row]).points).toEqual([[0], [0]]);
  });

  it('keeps a count or a share of the variance, in any unit', () => {
    const two = principalComponents(points, { count: 2 });
    expect(principalComponents(points, { variance: two.explained[0] + 1e-3 })).toEqual(two);
    for (const unit of [1e-200, 1e200]) {
      const scaled = principalComponents(times(points, unit), { count: 2 });
      expectClose(times(scaled.points, 1 / unit), two.points, 1e-11);
    }
    const direct = principalComponents(points, { standardize: true });
    expectClose(direct.points, principalComponents(standardize(points).points).points, 1e-11);
  });
});

describe('applyTransform', () => {
  it('repeats either transform after a trip through JSON', () => {
    for (const fitted of [standardize(points), principalComponents(points, { count: 2 })]) {
      const saved = JSON.parse(JSON.stringify(fitted.transform));
      expect(applyTransform(saved, points.slice(5, 8))).toEqual(fitted.points.slice(5, 8));
    }
  });

  it('names what is wrong', () => {
    const transform = { center: [0], scale: [1e-300], axes: null };
    expectRefusal(() => applyTransform(transform, [[1, 2]]), 'INVALID_INPUT', /2 dimensions/);
    expectRefusal(() => applyTransform(transform, [[1e300]]), 'INVALID_VALUE', /row 0 overflows/);
    expectRefusal(
      () => applyTransform({ ...transform, scale: [0] }, [[1]]),
      'INVALID_VALUE',
      /scale/,
    );
    expectRefusal(() => standardize([[1], [NaN]]), 'INVALID_VALUE', /row 1, column 0/);
    expectRefusal(() => principalComponents(points, { count: 6 }), 'INVALID_OPTION', /count is 6/);
  });
});
