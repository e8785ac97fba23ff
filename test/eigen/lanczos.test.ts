import { expect, it } from 'vitest';
import { largestEigenpairs } from '../../src/eigen/lanczos';
import { createRandom } from '../../src/math/random';
import { expectClose, times } from '../helpers';

/** The largest eigenpairs of a diagonal operator, beside its first axis. */
function largest(diagonal, count, maxProducts = 5000) {
  return largestEigenpairs({
    apply: (x) => x.map((value, i) => value * diagonal[i]),
    known: Float64Array.from(diagonal, (_, i) => Number(i === 0)),
    count,
    tolerance: 1e-10,
    maxProducts,
    random: createRandom(1),
    checkpoint() {},
  });
}

const crowded = times(500, (i) => 1 - i / 1000);

it('converges through restarts on a crowded spectrum', () => {
  const pairs = largest(crowded, 5);
  expectClose(
    pairs.map(({ value }) => value),
    crowded.slice(1, 6),
  );
  expectClose(
    pairs.map(({ vector }, k) => Math.abs(vector[k + 1])),
    [1, 1, 1, 1, 1],
  );
});

it('finds each copy of an eigenvalue just above the rest', () => {
  const pairs = largest([1, 1.001, 1.001, 1.001, ...crowded], 4);
  expectClose(
    pairs.map(({ value }) => value),
    [1.001, 1.001, 1.001, 1],
  );
});

it('finds eigenvalues far below the largest', () => {
  const diagonal = times(40, (i) => 1e3 ** -Math.min(i, 5) / (1 + i));
  const ratios = largest(diagonal, 7).map(({ value }, k) => value / diagonal[k + 1]);
  expectClose(
    ratios,
    times(7, () => 1),
    1e-8,
  );
});

it('gives null, not a guess, where the products run out', () => {
  expect(largest(crowded, 5, 30)).toBeNull();
});
