import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { macrostateCluster, macrostateKinetics, type MacrostateOptions } from '../../src';
import { distancesTo, expectClose, expectRefusal, patches, total } from '../inspect/samples';

function kineticsOf(points: number[][], options?: MacrostateOptions) {
  const result = macrostateCluster({ points }, options);
  return { result, ...macrostateKinetics({ points }, result, options) };
}

/** The eigenvalues of −K, by a solver that assumes nothing about K. */
function decayRates(rates: number[][]): number[] {
  const unit = Matrix.abs(new Matrix(rates)).max() || 1;
  const { realEigenvalues } = new EigenvalueDecomposition(new Matrix(rates).div(-unit));
  return realEigenvalues.map((value) => value * unit).sort((a, b) => a - b);
}

function expectSlowEigenvalues({ result, rates, exact }: ReturnType<typeof kineticsOf>) {
  const slow = result.eigenvalues.slice(0, result.clusterCount);
  expect(exact).toBe(true);
  expectClose(decayRates(rates), slow, 1e-7 * Math.max(...slow));
}

/** The dense flux matrix of the paper's rates, with rows that sum to 0. */
function denseFluxes(points: number[][], weights: number[]): Matrix {
  const D = distancesTo(points, points);
  const nearest = D.map((row, i) => weights[i] * Math.min(...row.filter((d) => d > 0)) ** 2);
  const meanSquare = total(nearest) / total(weights);
  const rows = D.map((row, i) =>
    row.map(
      (d, j) => d && (weights[i] * weights[j] * Math.exp((-d * d) / 2 / meanSquare)) / d ** 2,
    ),
  );
  return Matrix.sub(new Matrix(rows), Matrix.diag(rows.map(total)));
}

function chain(potential: number[], speed: number): number[][] {
  return potential.map((from, i) =>
    potential.map((to, j) => (Math.abs(i - j) === 1 ? speed * Math.exp((from - to) / 2) : 0)),
  );
}

const grid = Array.from({ length: 201 }, (_, i) => -2 + i / 50);
const near = patches([0, 6.2, 12.6]);

describe('macrostateKinetics', () => {
  it('gives the populations and the rate of the double well', () => {
    const potential = grid.map((x) => 4 * (x * x - 1) ** 2 + x / 2);
    const input = { rates: chain(potential, 2500) };
    const { populations, rates, distributions, exact } = macrostateKinetics(
      input,
      macrostateCluster(input),
    );
    expect(exact).toBe(true);
    const [minor, major] = populations[0] < populations[1] ? [0, 1] : [1, 0];
    expectClose([populations[minor], populations[major]], [0.28205, 0.71795], 1e-5);
    expectClose(
      [rates[minor][major], rates[major][minor]],
      [0.130762 * 0.71795, 0.130762 * 0.28205],
      2e-6,
    );
    const boltzmann = potential.map((energy) => Math.exp(-energy));
    const mixture = grid.map((_, i) => total(populations.map((p, a) => p * distributions[a][i])));
    expectClose(
      mixture,
      boltzmann.map((weight) => weight / total(boltzmann)),
      1e-12,
    );
  });

  it('matches the mean passage time of a very deep well', () => {
    const potential = grid.slice(25, -25).map((x) => 35 * (x * x - 1) ** 2);
    const input = { rates: chain(potential, 1) };
    const { rates } = macrostateKinetics(input, macrostateCluster(input));
    const links = potential.slice(26, -25).map((to, k) => Math.exp((to + potential[25 + k]) / 2));
    const well = total(potential.map((energy) => Math.exp(-energy))) / 2;
    expect(rates[0][1] * well * total(links)).toBeCloseTo(1, 6);
  });

  it('matches dense algebra with weights, and follows the microscopic flow', () => {
    const weights = near.map((_, i) => 1 + (i % 3) / 2 + i / 50);
    const kinetics = kineticsOf(near, { weights, clusterCount: 3 });
    const fluxes = denseFluxes(near, weights);
    const W = new Matrix(kinetics.result.windows);
    const project = (A: Matrix) => W.mmul(A).mmul(W.transpose()).div(total(weights)).to2DArray();
    expectClose(kinetics.transitions, project(fluxes), 1e-11);
    expectClose(kinetics.overlaps, project(Matrix.diag(weights)), 1e-12);
    expectSlowEigenvalues(kinetics);
    const distributions = new Matrix(kinetics.distributions);
    const flow = distributions.mmul(fluxes.divColumnVector(weights));
    expectClose(new Matrix(kinetics.rates).mmul(distributions).to2DArray(), flow.to2DArray(), 1e-9);
  });

  it('leaves pruned items out', { tags: 'slow' }, () => {
    const pruned = kineticsOf([[500, 500], ...near]);
    expect(pruned.result.outliers).toEqual([0]);
    expectClose(pruned.rates, kineticsOf(near).rates, 1e-10);
    expect(pruned.distributions.map((row) => row[0])).toEqual([0, 0, 0]);
  });

  it('shares a state among its copies by weight', { tags: 'slow' }, () => {
    const copied = kineticsOf([...near, near[0]], { weights: [...near.map(() => 1), 2] });
    const weighted = kineticsOf(near, { weights: near.map((_, i) => (i === 0 ? 3 : 1)) });
    expectClose(copied.rates, weighted.rates, 1e-10);
    expect(copied.distributions[0][75]).toBeCloseTo((2 / 3) * weighted.distributions[0][0], 12);
    expectClose(copied.distributions.map(total), [1, 1, 1], 1e-12);
  });

  it.each([1e-6, 1e-10, 1e-14])('is right with items %s apart beside very slow modes', (gap) => {
    const far = patches([0, 9, 18.5]);
    const points = [...far, ...[3, 30, 60].map((i) => [far[i][0], far[i][1] + gap])];
    const kinetics = kineticsOf(points, { clusterCount: 3 });
    expect(kinetics.eigenvalues[1]).toBeGreaterThan(0);
    expectSlowEigenvalues(kinetics);
  });

  it('has no flow between isolated subsets, joined or not', () => {
    expectSlowEigenvalues(kineticsOf(patches([0, 6.2, 100])));
    for (const clusterCount of [1, 2, 3]) {
      const { rates, exact } = kineticsOf(patches([0, 100, 300]), { clusterCount });
      expect([exact, rates.flat().every((rate) => rate === 0)]).toEqual([true, true]);
    }
  });

  it.each([1e-100, 1e100])('scales with D times %s', { tags: 'slow' }, (factor) => {
    const { rates } = kineticsOf(near.map((point) => point.map((x) => x * factor)));
    expectClose(
      rates.flat().map((rate) => rate * factor * factor),
      kineticsOf(near).rates,
      1e-10,
    );
  });

  it('serves one item, another rate function and the adaptive method', () => {
    expect(kineticsOf([[1]])).toMatchObject({ populations: [1], rates: [[0]], exact: true });
    expectSlowEigenvalues(kineticsOf(near, { rate: { sigma: 0.4 }, clusterCount: 3 }));
    const { rates, eigenvalues, populations } = kineticsOf(near, {
      method: 'adaptive',
      clusterCount: 3,
    });
    expectClose(decayRates(rates), eigenvalues, 1e-4 * eigenvalues[2]);
    expectClose([...rates.map(total), total(populations)], [0, 0, 0, 1], 1e-12);
  });

  it('says so where the windows leave the slow subspace', () => {
    const { result } = kineticsOf(near);
    const windows = result.windows.map((_, a) => result.labels.map((label) => Number(label === a)));
    const crisp = macrostateKinetics({ points: near }, { ...result, windows });
    const W = new Matrix(windows);
    const expected = W.mmul(
      denseFluxes(
        near,
        near.map(() => 1),
      ),
    )
      .mmul(W.transpose())
      .div(75);
    expect(crisp.exact).toBe(false);
    expectClose(crisp.transitions, expected.to2DArray(), 1e-11);
  });

  it('refuses a result that is incomplete, or of other options or items', () => {
    const points = patches([0, 100]);
    const result = macrostateCluster({ points }, { weights: points.map((_, i) => 1 + i) });
    const call = (changes: object, options?: MacrostateOptions) => () =>
      macrostateKinetics({ points }, { ...result, ...changes }, options);
    expectRefusal(call({}), 'INVALID_INPUT', /weights and rate/);
    expectRefusal(call({}, { method: 'adaptive' }), 'INVALID_OPTION', /"paper"/);
    const bridged = [0, 1, 2, 3, 5, 6, 8, 9, 10, 11].map((x) => [x]);
    const incomplete = { minCertainty: 0.9, incomplete: true };
    expectRefusal(() => kineticsOf(bridged, incomplete), 'INVALID_INPUT', /incomplete/);
    expectRefusal(call({ labels: [0] }), 'INVALID_INPUT', /1 labels, but there are 50 items/);
  });
});
