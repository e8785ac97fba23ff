import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { assessStability, createModel, macrostateCluster, macrostateKinetics } from '../../src';
import { representativeItems, transitionMatrix } from '../../src';
import { createRandom } from '../../src/math/random';
import { blockRates, expectClose, expectError, expectValid, METHODS } from '../helpers';
import { sparseRates, times, total, uniformPoints, warningCodes } from '../helpers';

const COUNTS = [
  [8000, 500, 1, 0],
  [500, 900, 4, 1],
  [1, 4, 20, 30],
  [0, 1, 30, 20],
];
const shares = (values) => Array.from(values, (value) => value / total(values));
const refuses = (input, ...rest) => expectError(() => macrostateCluster(input), ...rest);

/** exp(τQ), by squaring a short step. */
function propagator(rates, lag) {
  const Q = new Matrix(rates.map((row, i) => row.map((k, j) => (i === j ? -total(row) : k))));
  Q.mul(lag / 2 ** 16);
  const step = Matrix.eye(Q.rows).add(Q).add(Q.mmul(Q).div(2));
  return times(16)
    .reduce((power) => power.mmul(power), step)
    .to2DArray();
}

describe('counts', () => {
  it.each(METHODS)('give the macrostates of their chain under %s', (method) => {
    for (const transitions of [COUNTS, sparseRates(COUNTS), COUNTS.map(shares)]) {
      const result = macrostateCluster({ transitions }, { method });
      expectValid(result, 4);
      expect(result).toMatchObject({ labels: [0, 0, 1, 1], warnings: [] });
      const { populations, exact } = macrostateKinetics({ transitions }, result);
      expectClose(populations, [0.988, 0.012], 5e-4);
      expect(exact).toBe(true);
      expect(representativeItems({ transitions }, result)).toEqual([0, 2]);
    }
  });

  it('have no model and no subsamples', () => {
    const input = { transitions: COUNTS };
    expectError(() => createModel(input, macrostateCluster(input)), 'INVALID_INPUT', 'no model');
    expectError(() => assessStability(input), 'INVALID_INPUT', '{ transitions }');
  });
});

describe('the rates of a chain', () => {
  const rates = blockRates([3, 3], 0.1);

  it.each([0.01, 1, 2.5])('are those of its generator at the lag %d', (lag) => {
    const input = { transitions: propagator(rates, lag), lag };
    const [result, expected] = [macrostateCluster(input), macrostateCluster({ rates })];
    expect(result.labels).toEqual([0, 0, 0, 1, 1, 1]);
    expectClose(result.gapRatio, 5.5, 1e-5);
    expectClose(result.eigenvalues, expected.eigenvalues, 1e-5);
    const kinetics = macrostateKinetics({ rates }, expected);
    expectClose(macrostateKinetics(input, result).rates, kinetics.rates, 1e-5);
  });

  it.each([-0.01, 0, 0.01])('keep their gap where the fast λ is %d', (fast) => {
    const transitions = times(4, (i) =>
      times(4, (j) => (i >> 1 === j >> 1 ? 0.4 + (i === j ? fast : -fast) / 2 : 0.1)),
    );
    const result = macrostateCluster({ transitions });
    expect(result.labels).toEqual([0, 0, 1, 1]);
    expectClose(result.eigenvalues[1], -Math.log(0.6));
  });

  it('are finite, and show no macrostate, where it only oscillates or circles', () => {
    for (const size of [2, 3, 4]) {
      const transitions = times(size, (i) => times(size, (j) => Number(j === (i + 1) % size)));
      const result = macrostateCluster({ transitions });
      expectValid(result, size);
      expect([result.clusterCount, result.eigenvalues.every(Number.isFinite)]).toEqual([1, true]);
    }
  });
});

describe('the equilibrium of an irreversible chain', () => {
  it('solves πP = π', () => {
    const P = uniformPoints(12, 12).map((row) => shares(row.map((x) => x ** 8)));
    const system = new Matrix(P)
      .transpose()
      .sub(Matrix.eye(12))
      .setRow(
        0,
        times(12, () => 1),
      );
    const expected = solve(system, Matrix.eye(12, 1)).to1DArray();
    expectClose(shares(transitionMatrix({ transitions: P }).weights), expected, 1e-12);
  });

  // Flows round closed loops enter each state as often as they leave it, so π is the row sums.
  it.each([
    ['a grid', (i, random) => [i, i + 1, i + 41, i + 40].slice(0, random() < 0.5 ? 3 : 4)],
    ['a ring', (i) => [i, i + 1, i + 2]],
    [
      'four wells',
      (i, random) =>
        times(3, (k) => (k ? 400 * Math.floor(i / 400 + 0.001) + Math.floor(400 * random()) : i)),
    ],
  ])('is found on %s of many states, to nine digits', (_, loopAt) => {
    const [size, random] = [1600, createRandom(1)];
    const [from, to, flows] = [[], [], []];
    const sums = times(size, () => 0);
    const addLoop = (loop, flow) =>
      loop.forEach((state, k) => {
        from.push(state % size);
        to.push(loop[(k + 1) % loop.length] % size);
        flows.push(flow);
        sums[state % size] += flow;
      });
    for (let i = 0; i < size; i++)
      addLoop(loopAt(i, random), (0.1 + random()) * Math.exp(6 * Math.sin(i / 60)));
    addLoop([0, 400, 800, 1200], 1e-9);
    const values = flows.map((flow, k) => flow / sums[from[k]]);
    const { weights } = transitionMatrix({ transitions: { size, from, to, values } });
    const ratios = Array.from(weights, (weight, i) => weight / sums[i]);
    expectClose(
      ratios.map((ratio) => ratio / ratios[0]),
      times(size, () => 1),
      5e-9,
    );
  });
});

describe('a chain with no single equilibrium', () => {
  const padded = (size, ...cells) => {
    const transitions = times(size, (i) => times(size, (j) => COUNTS[i]?.[j] ?? 0));
    for (const [i, j, count] of cells) transitions[i][j] = count;
    return { transitions };
  };

  it('has as outliers the states that are never left, reached or seen', () => {
    const input = padded(8, [0, 4, 1], [1, 5, 1], [5, 5, 9], [6, 2, 1]);
    const [result, expected] = [
      macrostateCluster(input),
      macrostateCluster({ transitions: COUNTS }),
    ];
    expectValid(result, 8);
    expect(result.labels).toEqual([0, 0, 1, 1, -1, -1, -1, -1]);
    expectClose(result.eigenvalues, expected.eigenvalues);
    expect(result.warnings).toEqual([
      { code: 'TRANSIENT_STATES', message: expect.stringMatching('4, 5, 6, 7') },
    ]);
    expectClose(macrostateKinetics(input, result).populations, [0.988, 0.012], 5e-4);
    expect(representativeItems(input, result)).toEqual([0, 2]);
  });

  it('keeps a set that is left for good as a macrostate, weighed by its counts', () => {
    const input = padded(6, [4, 5, 4], [5, 4, 4], [4, 4, 4], [5, 5, 4], [5, 0, 1]);
    const result = macrostateCluster(input);
    expect(result.labels).toEqual([0, 0, 1, 1, 2, 2]);
    expect(result.warnings[0].message).toMatch('from state 5 to state 0');
    expectClose(macrostateKinetics(input, result).populations[2], 16 / (16 + total(COUNTS.flat())));
  });

  it('is refused where nothing recurs', () => {
    refuses(
      {
        transitions: [
          [1, 1],
          [0, 0],
        ],
      },
      'INVALID_INPUT',
      'no equilibrium',
    );
  });
});

it('transitions name what is wrong', () => {
  refuses(
    {
      transitions: [
        [-1, 1],
        [1, -1],
      ],
    },
    'INVALID_VALUE',
    'row 0, column 0',
    '{ rates }',
  );
  refuses(
    {
      transitions: [
        [1, NaN],
        [1, 1],
      ],
    },
    'INVALID_VALUE',
    'row 0, column 1',
  );
  refuses(
    {
      transitions: [
        [1e308, 1e308],
        [1, 1],
      ],
    },
    'INVALID_VALUE',
    'row 0',
  );
  refuses({ transitions: [[1, 1]] }, 'NOT_SQUARE');
  for (const lag of [0, -1, NaN, '1'])
    refuses({ transitions: COUNTS, lag }, 'INVALID_VALUE', 'lag');
  refuses({ transitions: { ...sparseRates(COUNTS), lag: 2 } }, 'INVALID_INPUT', 'beside');
  refuses({ transitions: [['1']] }, 'INVALID_VALUE', 'Number(text)');
  const byColumns = new Matrix(COUNTS.map(shares)).transpose();
  expect(warningCodes(macrostateCluster({ transitions: byColumns }))).toEqual(['LOOKS_TRANSPOSED']);
});
