import { test } from 'vitest';
import { leadingSubspace } from '../../src/math/subspace';
import { createRandom } from '../../src/math/random';
import { dot } from '../../src/math/vectors';
import { expectClose, times } from '../helpers';

function pairsOf(diagonal, count) {
  const apply = (x) => x.map((value, i) => value * diagonal[i]);
  return leadingSubspace({ size: diagonal.length, apply }, count, createRandom(1), () => {});
}

test('the leading pairs of a slowly falling spectrum are orthonormal, and hold nearly its variance', () => {
  const pairs = pairsOf(
    times(500, (i) => 1 / (1 + i)),
    10,
  );
  expectClose(
    pairs.map(({ value }, i) => value * (1 + i)),
    times(10, () => 1),
    0.1,
  );
  const products = pairs.map((a) => pairs.map((b) => dot(a.vector, b.vector)));
  expectClose(
    products,
    times(10, (a) => times(10, (b) => Number(a === b))),
  );
});

test('an operator of low rank gives only as many pairs', () => {
  const pairs = pairsOf([3, 2, 2, ...times(40, () => 0)], 10);
  expectClose(
    pairs.map(({ value }) => value),
    [3, 2, 2],
  );
});
