/** Kinds of input that have broken other clustering libraries. */
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { macrostateCluster, slowModes, transitionMatrix } from '../src';
import { LIMITS } from '../src/api/limits';
import { blobs, blockRates, condense, expectClose, expectError, expectValid } from './helpers';
import { FORMS, MATRIX_FORMS, matrixOf, METHODS, neighborsOf, partition } from './helpers';
import { permutation, sparseRates, times, uniformPoints } from './helpers';

/** Near enough to be linked, so that the windows come from the eigenvectors. */
const three = blobs([30, 25, 20], 1.5);
const D = matrixOf(three.points);

function withCells(rows, ...cells) {
  const copy = rows.map((row) => [...row]);
  for (const [i, j, value] of cells) copy[i][j] = value;
  return copy;
}

function deepFreeze(value) {
  if (typeof value !== 'object') return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** Expects `count` non-empty clusters that are not accepted, or an error that says why not. */
function expectTooMany(run, count) {
  let result;
  try {
    result = run();
  } catch {
    return expectError(run, 'TOO_MANY_CLUSTERS', String(count));
  }
  expect(result).toMatchObject({ clusterCount: count, accepted: false });
}

describe.each(METHODS)('method: %s', (method) => {
  /** Also checks what any result promises: each label is the largest window, and so on. */
  const cluster = (input, options) => {
    const result = macrostateCluster(input, { method, ...options });
    expectValid(result, result.labels.length);
    return result;
  };
  const refuses = (input, code, ...parts) => expectError(() => cluster(input), code, ...parts);

  describe.each(Object.keys(FORMS))('as %s', (form) => {
    const run = (points, options) => {
      const result = cluster(FORMS[form](points), options);
      expect(result.labels.length).toBe(points.length);
      return result;
    };

    it('gives copies equal values', { tags: 'slow' }, () => {
      const { points } = blobs([10, 10], 2);
      const originals = times(60, (i) => (i < 20 ? i : (i * i) % 20));
      const { windows } = run(originals.map((i) => points[i]));
      expect(windows).toEqual(windows.map((window) => originals.map((i) => window[i])));
    });

    it('finds one cluster in 50 identical items', () => {
      expect(run(times(50, () => [3, -1])).labels).toEqual(times(50, () => 0));
    });

    it('treats items 1e-9 apart as it treats copies', { tags: 'slow' }, () => {
      const [x, y] = three.points[7];
      const [near, exact] = [1e-9, 0].map((step) => run([...three.points, [x + step, y]]));
      expect(near.labels).toEqual(exact.labels);
      expect(exact.labels).toEqual([...three.labels, 0]);
    });

    it('marks an item 1e6 widths from three blobs as an outlier', { tags: 'slow' }, () => {
      expect(run([...three.points, [1e6, 0]]).labels).toEqual([...three.labels, -1]);
    });

    it('finds one cluster and one outlier in eight close items and a far one', () => {
      expect(run([...blobs([8]).points, [50, 0]]).labels).toEqual([...times(8, () => 0), -1]);
    });

    it('gives a valid result for every N from 1 to 20', { tags: 'slow' }, () => {
      for (let count = 1; count <= 20; count++) {
        run(uniformPoints(count, 2, count));
        run(times(count, (i) => [i]));
      }
    });

    it.each([10, 1e2, 1e4, 1e6, 1e8])(
      'finds three blobs %d widths apart',
      { tags: 'slow' },
      (apart) => {
        const { points, labels } = blobs([30, 25, 20], apart);
        expect(run(points).labels).toEqual(labels);
      },
    );

    it('gives identical results in ten runs on four separated blobs', { tags: 'slow' }, () => {
      const { points, labels } = blobs([20, 20, 20, 20], 100);
      const input = FORMS[form](points);
      const [first, ...rest] = times(10, () => macrostateCluster(input, { method }));
      expect(first.labels).toEqual(labels);
      for (const result of rest) expect(result).toEqual(first);
    });

    it.each([1e-100, 1e100])('ignores a factor of %d', { tags: 'slow' }, (factor) => {
      const plain = run(three.points);
      const scaled = run(three.points.map((point) => point.map((value) => value * factor)));
      expect(scaled.labels).toEqual(plain.labels);
      expectClose(scaled.windows, plain.windows, 1e-6);
    });

    it('ignores the order of the items', { tags: 'slow' }, () => {
      const order = permutation(three.points.length);
      const { labels } = run(order.map((i) => three.points[i]));
      expect(labels).toEqual(order.map((i) => three.labels[i]));
    });

    it('gives the result of the plain matrix', { tags: 'slow' }, () => {
      const [result, expected] = [run(three.points), cluster(D)];
      expect(result.labels).toEqual(expected.labels);
      expectClose(result.windows, expected.windows, 1e-6);
      const relative = (rate, n) => rate / (expected.eigenvalues[n] || 1);
      expectClose(result.eigenvalues.map(relative), expected.eigenvalues.map(relative), 1e-6);
    });

    it('accepts frozen input', { tags: 'slow' }, () => {
      const input = deepFreeze(FORMS[form](structuredClone(three.points)));
      const weights = deepFreeze(three.labels.map(() => 1));
      expect(cluster(input, { weights }).labels).toEqual(three.labels);
    });

    it.each([4, 7, 13])('never accepts %i clusters of two blobs, or leaves one empty', (count) => {
      const { points } = blobs([7, 5]);
      expectTooMany(() => run(points, { clusterCount: count }), count);
    });

    it('refuses two clusters of identical items', () => {
      const copies = times(9, () => [1, 1]);
      expectError(() => run(copies, { clusterCount: 2 }), 'TOO_MANY_CLUSTERS', 'distinct');
    });
  });

  describe.each(Object.keys(MATRIX_FORMS))('a D given as %s', (form) => {
    const carry = MATRIX_FORMS[form];

    it('reads Infinity as no link', { tags: 'slow' }, () => {
      const halves = times(40, (i) => i % 2);
      const { points } = blobs([20]);
      const twins = matrixOf(halves.map((_, i) => points[i >> 1]));
      const cut = twins.map((row, i) =>
        row.map((d, j) => (halves[i] === halves[j] ? d : Infinity)),
      );
      expect(cluster(carry(cut))).toMatchObject({ labels: halves, gapRatio: Infinity });
    });

    it('marks an item with no link as an outlier', { tags: 'slow' }, () => {
      const cut = [...D.map((row) => [...row, Infinity]), [...D.map(() => Infinity), 0]];
      expect(cluster(carry(cut)).labels).toEqual([...three.labels, -1]);
    });

    it('gives a valid result where no pair is linked', () => {
      cluster(carry(times(5, (i) => times(5, (j) => (i === j ? 0 : Infinity)))));
    });

    it('accepts an entry of −1e-16', { tags: 'slow' }, () => {
      expect(cluster(carry(withCells(D, [1, 4, -1e-16], [4, 1, -1e-16]))).labels).toEqual(
        three.labels,
      );
    });
  });

  describe('as rates', () => {
    const rates = blockRates([9, 7, 5], 1e-4);
    const groups = times(21, (i) => (i < 9 ? 0 : i < 16 ? 1 : 2));

    it('gives a valid result for every N from 1 to 20', { tags: 'slow' }, () => {
      for (let count = 1; count <= 20; count++) {
        const chain = times(count, (i) => times(count, (j) => Number(Math.abs(i - j) === 1)));
        expect(cluster({ rates: chain }).labels.length).toBe(count);
        expect(cluster({ rates: blockRates([count], 0) }).clusterCount).toBe(1);
      }
    });

    it.each([1e-4, 1e-12, 1e-30, 0])('finds three groups that leak at %d', (leak) => {
      expect(cluster({ rates: blockRates([9, 7, 5], leak) }).labels).toEqual(groups);
    });

    it.each([1e-100, 1e100])('ignores a factor of %d', { tags: 'slow' }, (factor) => {
      const scaled = rates.map((row) => row.map((rate) => rate * factor));
      expectClose(cluster({ rates: scaled }).windows, cluster({ rates }).windows, 1e-6);
    });

    it('ignores the order of the states', () => {
      const order = permutation(21);
      const { labels } = cluster({ rates: order.map((i) => order.map((j) => rates[i][j])) });
      expect(partition(labels)).toEqual(partition(order.map((i) => groups[i])));
    });

    it('accepts frozen rows and triplets', () => {
      for (const given of [structuredClone(rates), sparseRates(rates)]) {
        expect(cluster(deepFreeze({ rates: given })).labels).toEqual(groups);
      }
    });

    it.each([5, 22])('never accepts %i clusters of three groups', (count) => {
      expectTooMany(() => cluster({ rates }, { clusterCount: count }), count);
    });
  });

  const { indices, distances } = neighborsOf(D);
  const TABLES = [
    ['matrix', D, (rows) => rows],
    ['points', three.points, (points) => ({ points })],
    ['callback', three.points, (points) => ({ ...FORMS.callback([]), points })],
    ['neighbors', distances, (rows) => ({ neighbors: { indices, distances: rows } })],
    ['rates', blockRates([30, 25, 20], 1e-4), (rates) => ({ rates })],
  ];

  describe.each(TABLES)('the rows of %s', (form, rows, wrap) => {
    it('may be Float32Arrays or a Matrix, and are left unchanged', { tags: 'slow' }, () => {
      const singles = () => rows.map((row) => Float32Array.from(row));
      const doubles = () => rows.map((row) => Float64Array.from(row));
      for (const make of [singles, doubles, () => new Matrix(rows)]) {
        const given = make();
        expect(cluster(wrap(given)).labels).toEqual(three.labels);
        expect(given).toEqual(make());
      }
    });

    const negative = form === 'points' || form === 'callback' ? [] : [-0.5];
    it.each([NaN, null, undefined, '1', -Infinity, ...negative])('may not hold %o', (value) => {
      refuses(wrap(withCells(rows, [3, 1, value])), 'INVALID_VALUE', 'row 3, column 1');
    });

    it('may not be ragged', () => {
      const ragged = rows.map((row, i) => (i === 3 ? row.slice(0, 1) : row));
      refuses(wrap(ragged), 'RAGGED_ROW', 'row 3, column 1');
    });

    it('may not be empty', () => refuses(wrap([]), 'EMPTY_INPUT', 'empty'));
  });

  it.each([NaN, null, '1', -0.5])(
    'names the pair where condensed or a metric gives %o',
    (value) => {
      const bad = withCells(D, [2, 5, value], [5, 2, value]);
      refuses(MATRIX_FORMS.condensed(bad), 'INVALID_VALUE', 'row 2, column 5');
      refuses(MATRIX_FORMS.callback(bad), 'INVALID_VALUE', 'row 2, column 5');
    },
  );

  it('accepts a single-precision condensed matrix', () => {
    expect(cluster({ condensed: Float32Array.from(condense(D)) }).labels).toEqual(three.labels);
  });

  it.each([
    ['double-precision asymmetry', (d, i, j) => (i < j ? d * (1 + 4e-16) : d)],
    ['single-precision asymmetry', (d, i, j) => (i < j ? Math.fround(d) : d)],
    ['a diagonal of ±1e-16', (d, i, j) => (i === j ? (-1) ** i * 1e-16 : d)],
  ])('accepts %s', { tags: 'slow' }, (_, round) => {
    const rounded = D.map((row, i) => row.map((d, j) => round(d, i, j)));
    expect(cluster(rounded).labels).toEqual(three.labels);
    expect(cluster({ neighbors: neighborsOf(rounded) }).labels).toEqual(three.labels);
  });

  it('names the worst pair of an asymmetric D, and says how to symmetrise it', () => {
    const bad = withCells(D, [0, 1, D[0][1] + 0.1], [9, 4, D[9][4] + 2], [20, 30, 1.1 * D[20][30]]);
    refuses(bad, 'ASYMMETRIC', 'D[4][9]', 'D[9][4]', '(D[i][j] + D[j][i]) / 2');
  });

  it('recognises similarities', () => {
    const similarities = D.map((row) => row.map((d) => Math.exp(-d)));
    refuses(similarities, 'LOOKS_LIKE_SIMILARITIES', 'look like similarities');
    refuses({ neighbors: neighborsOf(similarities) }, 'LOOKS_LIKE_SIMILARITIES');
  });

  it('recognises cosine similarities, some of which are negative', () => {
    const cosines = times(8, (i) => times(8, (j) => Math.cos(i - j)));
    refuses(cosines, 'LOOKS_LIKE_SIMILARITIES');
  });

  it('suggests { points } for measurements passed as D', () => {
    refuses(three.points, 'NOT_SQUARE', '{ points }');
    refuses(uniformPoints(3, 40), 'NOT_SQUARE', '{ points }');
    refuses(uniformPoints(5, 5), 'NONZERO_DIAGONAL', '{ points }');
  });

  it('names the row of a zero vector under cosine', () => {
    const points = withCells(three.points, [6, 0, 0], [6, 1, 0]);
    refuses({ points, metric: 'cosine' }, 'ZERO_VECTOR', 'row 6');
  });

  it('names a misspelt option, or one out of range', () => {
    expectError(() => cluster(D, { clustercount: 2 }), 'INVALID_OPTION', '"clustercount"');
    expectError(() => cluster(D, { minCertainty: 68 }), 'INVALID_OPTION', 'minCertainty', '68');
  });

  it('reports an eigensolver that runs out of iterations', () => {
    const transition = transitionMatrix({ points: blobs([200]).points }, { method });
    expectError(() => slowModes(transition, 6, { maxIterations: 3 }), 'NOT_CONVERGED');
  });

  it('refuses input past a limit before it reads the cells, and names what would fit', () => {
    // The rows are shared and hold NaN: reading them would give another error.
    const repeated = (count, width) => new Array(count).fill(new Float32Array(width).fill(NaN));
    const size = LIMITS.pairwiseItems + 1;
    const metric = () => NaN;
    refuses(repeated(size, size), 'TOO_LARGE', '{ points }');
    refuses({ condensed: new Uint8Array((size * (size - 1)) / 2) }, 'TOO_LARGE', '{ points }');
    refuses({ points: times(size, (i) => [i]), metric }, 'TOO_LARGE', 'built-in metric');
    refuses({ rates: repeated(size, size) }, 'TOO_LARGE', '{ size, from, to, values }');
    const many = repeated(LIMITS.items + 1, 1);
    refuses({ points: many }, 'TOO_LARGE', 'predict');
    refuses({ neighbors: { indices: many, distances: many } }, 'TOO_LARGE', 'predict');
  });
});

it("sends data that is too large for the paper's rates to the adaptive method", () => {
  const points = times(LIMITS.paperItems + 1, (i) => [i]);
  expectError(() => macrostateCluster({ points }), 'TOO_LARGE', 'adaptive');
  const dense = uniformPoints(8000, 20);
  expectError(() => macrostateCluster({ points: dense }), 'TOO_LARGE', 'by estimate', 'adaptive');
});
