import { describe, expect, it } from 'vitest';
import { macrostateCluster, slowModes, transitionMatrix } from '../../src';
import { blockRates, denseEigenvalues, expectClose, expectError, expectValid } from '../helpers';
import { ratesOf, sparseRates, times, total, uniformPoints } from '../helpers';

/** Hops between neighbours on [−2, 2], in a tilted double well with this barrier. */
function doubleWell(barrier) {
  const energies = times(201, (i) => i / 50 - 2).map((x) => barrier * (x * x - 1) ** 2 + x / 2);
  const rates = energies.map((here, i) =>
    energies.map((there, j) => (Math.abs(i - j) === 1 ? 2500 * Math.exp((here - there) / 2) : 0)),
  );
  const factors = energies.map((energy) => Math.exp(-energy));
  return { rates, boltzmann: factors.map((factor) => factor / total(factors)) };
}

describe('the double well', () => {
  const { rates, boltzmann } = doubleWell(4);

  it.each([
    ['dense', rates],
    ['sparse', sparseRates(rates)],
  ])('has its two macrostates from %s rates', (_, rates) => {
    const result = macrostateCluster({ rates });
    expectValid(result, 201);
    expect(result).toMatchObject({ clusterCount: 2, accepted: true, outliers: [], warnings: [] });
    expectClose(result.eigenvalues[1], 0.130762, 1e-6);
    expectClose(result.eigenvalues[2], 13.2732, 1e-4);
    expectClose(result.certainties, [0.98808, 0.96967], 1e-5);
    const population = (window) => total(window.map((value, i) => value * boltzmann[i]));
    expectClose(result.windows.map(population), [0.71795, 0.28205], 1e-5);
  });

  it('has the Boltzmann equilibrium, even where that is tiny', () => {
    const { equilibrium } = slowModes(transitionMatrix({ rates }), 1);
    expectClose(
      equilibrium.map((p, i) => p / boltzmann[i]),
      times(201, () => 1),
    );
  });

  it.each([15, 30, 50])('is split at a barrier of %i kT, however rare the walls', (barrier) => {
    const { labels, certainties } = macrostateCluster({ rates: doubleWell(barrier).rates });
    expectClose(certainties, [1, 1], 1e-4);
    expect(labels.slice(0, 98)).toEqual(times(98, () => 0));
    expect(labels.slice(103)).toEqual(times(98, () => 1));
  });
});

describe('a reversible process', () => {
  const draws = uniformPoints(9, 9);
  const counts = draws.map((row, i) => row.map((count, j) => count + draws[j][i]));
  const stochastic = counts.map((row) => row.map((count) => count / total(row)));
  const withDiagonal = (value) =>
    stochastic.map((row, i) => row.map((rate, j) => (i === j ? value(rate) : rate)));

  it('keeps its rates and its spectrum', () => {
    expectClose(
      ratesOf(transitionMatrix({ rates: stochastic })),
      withDiagonal(() => 0),
    );
    expectClose(macrostateCluster({ rates: stochastic }).eigenvalues, denseEigenvalues(stochastic));
  });

  it('is the same as a stochastic matrix and as a generator', () => {
    const generator = withDiagonal((chance) => chance - 1);
    expect(macrostateCluster({ rates: generator })).toEqual(
      macrostateCluster({ rates: stochastic }),
    );
  });

  it('may have a macrostate of one state', () => {
    expect(macrostateCluster({ rates: blockRates([4, 1], 1e-3) }).labels).toEqual([0, 0, 0, 0, 1]);
  });

  it('may be pruned on request', () => {
    const result = macrostateCluster({ rates: blockRates([4, 3, 1], 1e-3) }, { minClusterSize: 2 });
    expect(result.labels).toEqual([0, 0, 0, 0, 1, 1, 1, -1]);
  });

  it.each([{ weights: times(9, () => 1) }, { rate: { sigma: 1 } }])('takes no %o', (options) => {
    const run = () => macrostateCluster({ rates: stochastic }, options);
    expectError(run, 'INVALID_OPTION', Object.keys(options)[0]);
  });
});

describe('rates rounded to some decimals', () => {
  // Three wells on a line, with hops of any length, so that many rates are near the last decimal.
  const energies = times(30, (i) => 4 * Math.cos((i * Math.PI) / 5) + i / 10);
  const exact = energies.map((here, i) =>
    energies.map((there, j) => (i === j ? 0 : Math.exp((here - there) / 2 - 2 * Math.abs(i - j)))),
  );
  const rounded = (rates, decimals) =>
    rates.map((row) => row.map((rate) => +rate.toFixed(decimals)));

  it.each([5, 8, 12])('are accepted at %i', (decimals) => {
    const [result, expected] = [rounded(exact, decimals), exact].map((rates) =>
      macrostateCluster({ rates }),
    );
    expect(result.labels).toEqual(expected.labels);
    expectClose(result.eigenvalues, expected.eigenvalues, 100 * 10 ** -decimals);
  });

  it('are refused for a drift beyond the rounding', () => {
    const rates = rounded(exact, 8);
    rates[3][4] = +(1.001 * rates[3][4]).toFixed(8);
    expectError(() => macrostateCluster({ rates }), 'IRREVERSIBLE');
  });

  it('are not mistaken for exact ones that are small', () => {
    const rates = blockRates([2, 2], 1e-8);
    rates[0][2] = 2e-8;
    expectError(() => macrostateCluster({ rates }), 'IRREVERSIBLE');
  });
});

describe('rates that look like something else', () => {
  const { rates } = doubleWell(4);
  const generator = rates.map((row, i) => row.map((rate, j) => (i === j ? -total(row) : rate)));

  it('are a generator by columns', () => {
    const transposed = generator.map((row, i) => row.map((_, j) => generator[j][i]));
    for (const rates of [transposed, sparseRates(transposed)]) {
      const [{ code, message }] = macrostateCluster({ rates }).warnings;
      expect([code, message]).toEqual(['LOOKS_TRANSPOSED', expect.stringMatching('transpose it')]);
    }
    expect(macrostateCluster({ rates: generator }).warnings).toEqual([]);
  });

  it('are counts', () => {
    const [{ code, message }] = macrostateCluster({
      rates: [
        [80, 5],
        [5, 9],
      ],
    }).warnings;
    expect([code, message]).toEqual([
      'LOOKS_LIKE_COUNTS',
      expect.stringMatching('{ transitions }'),
    ]);
  });
});

describe('two million states with one link', () => {
  const sparse = { size: 2e6, from: [0, 1], to: [1, 0], values: [1, 1] };

  it('are refused as rates, where each would be a cluster', () => {
    expectError(() => macrostateCluster({ rates: sparse }), 'TOO_LARGE', 'isolated subsets');
  });

  it('are refused as a graph, unless the lone nodes are pruned', () => {
    const run = () => macrostateCluster({ edges: sparse }, { minClusterSize: 1 });
    expectError(run, 'TOO_LARGE', 'minClusterSize');
  });
});

describe('an irreversible process', () => {
  it('is refused for a transition with no way back', () => {
    const rates = [
      [0, 1, 0],
      [1, 0, 0],
      [0, 1, 0],
    ];
    const run = () => macrostateCluster({ rates });
    expectError(run, 'IRREVERSIBLE', 'irreversible', 'from state 2 to state 1', '{ transitions }');
  });

  it('is refused for a drift round a cycle', () => {
    const rates = [
      [0, 2, 1],
      [1, 0, 2],
      [2, 1, 0],
    ];
    for (const given of [rates, sparseRates(rates)]) {
      expectError(() => macrostateCluster({ rates: given }), 'IRREVERSIBLE', '8.00000 times');
    }
  });
});
