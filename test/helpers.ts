/** Data, input forms, oracles and assertions that the tests of the core share. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect } from 'vitest';
import { disc, jittered, labelled, shifted, shuffled } from '../fixtures/sampling';
import { macrostateCluster, MacrostateError } from '../src';
import { createRandom } from '../src/math/random';

export const METHODS = ['paper', 'adaptive'];

export const adaptive = (input, options = {}) =>
  macrostateCluster(input, { method: 'adaptive', ...options });

export const times = (count, make = (k) => k) => Array.from({ length: count }, (_, k) => make(k));
export const total = (values) => values.reduce((a, b) => a + b, 0);
export const falling = (values) => [...values].sort((a, b) => b - a);

/** Evenly filled discs of width 1 and these sizes, in a zigzag with centres `apart`. */
export function blobs(sizes, apart = 4, seed = 1) {
  const random = createRandom(seed);
  return labelled(
    sizes.map((size, k) =>
      shifted(jittered(disc(size, 0.5), 0.005, random), [0.8 * apart * k, 0.6 * apart * (k % 2)]),
    ),
  );
}

export function uniformPoints(count, dimensions, seed = 1) {
  const random = createRandom(seed);
  return times(count, () => times(dimensions, random));
}

export const permutation = (count, seed = 1) => shuffled(count, seed);

export const euclidean = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

/** The Levenshtein distance. */
export function editDistance(a, b) {
  let row = times(b.length + 1);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length];
}

export const tensorOf = (rows, Data = Float64Array) => ({
  data: Data.from(rows.flat()),
  dims: [rows.length, rows[0].length],
});
export const matrixOf = (points, metric = euclidean) =>
  points.map((a) => points.map((b) => metric(a, b)));
export const condense = (D) => D.flatMap((row, i) => row.slice(i + 1));

/** The nearest items of each row of D, itself included. */
export function neighborsOf(D, depth = D.length) {
  const indices = D.map((row) =>
    times(row.length)
      .sort((a, b) => row[a] - row[b] || a - b)
      .slice(0, depth),
  );
  return { indices, distances: indices.map((row, i) => row.map((j) => D[i][j])) };
}

/** The forms that can carry any D. */
export const MATRIX_FORMS = {
  matrix: (D) => D,
  condensed: (D) => ({ condensed: condense(D) }),
  callback: (D) => ({ points: D.map((_, i) => [i]), metric: ([i], [j]) => D[i][j] }),
  neighbors: (D) => ({ neighbors: neighborsOf(D) }),
};

/** Every form of dissimilarities, from points. */
export const FORMS = {
  matrix: (points) => matrixOf(points),
  condensed: (points) => ({ condensed: condense(matrixOf(points)) }),
  points: (points) => ({ points }),
  callback: (points) => ({ points, metric: euclidean }),
  neighbors: (points) => ({ neighbors: neighborsOf(matrixOf(points)) }),
};

/** Eq. 16 as printed, with a diagonal of 0. */
export function paperRates(D) {
  const squares = D.map((row, i) => Math.min(...row.filter((_, j) => j !== i)) ** 2);
  const mean = total(squares) / D.length;
  return D.map((row, i) =>
    row.map((d, j) => (i === j ? 0 : Math.exp((-d * d) / 2 / mean) / d / d)),
  );
}

/** The rates between the items of a `TransitionMatrix`. Items of one state share the rate into it. */
export function ratesOf({ fluxes, weights, rateUnit, stateOf }) {
  const copies = new Int32Array(fluxes.size);
  for (const state of stateOf) copies[state]++;
  return Array.from(stateOf, (i) => {
    const row = new Float64Array(fluxes.size);
    for (let p = fluxes.rowStart[i]; p < fluxes.rowStart[i + 1]; p++) {
      row[fluxes.columns[p]] = (rateUnit * fluxes.values[p]) / weights[i];
    }
    return Array.from(stateOf, (j) => row[j] / copies[j]);
  });
}

/** Every γ of a reversible process in rising order, by a dense solve. */
export function denseEigenvalues(rates) {
  const symmetric = rates.map((row, i) =>
    row.map((rate, j) => (i === j ? total(row) - rate : -Math.sqrt(rate * rates[j][i]))),
  );
  return new EigenvalueDecomposition(new Matrix(symmetric), { assumeSymmetric: true })
    .realEigenvalues;
}

/** Dense rates as triplets. */
export function sparseRates(rates) {
  const cells = rates.flatMap((row, i) => row.flatMap((rate, j) => (rate ? [[i, j, rate]] : [])));
  const [from, to, values] = times(3, (k) => cells.map((cell) => cell[k]));
  return { size: rates.length, from, to, values };
}

/** The rates of groups that mix at rate 1 within, and at `leak` between. */
export function blockRates(sizes, leak) {
  const groups = sizes.flatMap((size, group) => times(size, () => group));
  return groups.map((a, i) => groups.map((b, j) => (i === j ? 0 : a === b ? 1 : leak)));
}

/** Labels renumbered by first appearance, so that equal partitions are equal arrays. */
export function partition(labels) {
  const seen = [...new Set(labels.filter((label) => label >= 0))];
  return labels.map((label) => seen.indexOf(label));
}

/** Compares numbers, or arrays of them to any depth, within an absolute tolerance. */
export function expectClose(actual, expected, tolerance = 1e-9) {
  const flatten = (x) => (typeof x === 'number' ? [x] : Array.from(x).flatMap(flatten));
  const [found, wanted] = [flatten(actual), flatten(expected)];
  expect(found.length).toBe(wanted.length);
  const k = found.findIndex((value, place) => !(Math.abs(value - wanted[place]) <= tolerance));
  expect(k, `${found[k]} is not within ${tolerance} of ${wanted[k]}`).toBe(-1);
}

/** Expects a `MacrostateError` with this code, whose message holds each part. */
export function expectError(run, code, ...parts) {
  let error;
  try {
    run();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(MacrostateError);
  expect(error.code, error.message).toBe(code);
  for (const part of parts) expect(error.message).toMatch(part);
}

export const warningCodes = (result) => result.warnings.map(({ code }) => code);

function expectValidClustering(clustering, itemCount) {
  const { clusterCount, labels, windows, strengths, certainties, outliers } = clustering;
  expect([windows.length, certainties.length]).toEqual([clusterCount, clusterCount]);
  for (const list of [labels, strengths, ...windows]) expect(list.length).toBe(itemCount);
  expect(outliers).toEqual(times(itemCount).filter((i) => labels[i] === -1));
  const columns = times(itemCount, (i) => windows.map((window) => window[i]));
  expect(windows.flat().filter((value) => !(value >= 0 && value <= 1))).toEqual([]);
  expectClose(
    columns.map(total),
    labels.map((label) => (label === -1 ? 0 : 1)),
  );
  expect(strengths).toEqual(columns.map((column) => Math.max(...column)));
  expect(labels.map((label, i) => (label === -1 ? 0 : windows[label][i]))).toEqual(strengths);
  expect(certainties.filter((value) => !(value >= 0 && value <= 1))).toEqual([]);
  expectClose(clustering.objective, -total(certainties.map(Math.log)));
}

function expectValidLevels({ levels, clusterCount, labels, accepted, method }) {
  expect(levels.length).toBeLessThanOrEqual(8);
  expect(levels).toContainEqual(expect.objectContaining({ clusterCount, labels, accepted }));
  levels.forEach((level, k) => {
    const used = [...new Set(level.labels)].filter((label) => label >= 0).sort((a, b) => a - b);
    expect(used).toEqual(times(level.clusterCount));
    if (k === 0) return;
    const coarser = levels[k - 1];
    expect(level.clusterCount).toBeGreaterThan(coarser.clusterCount);
    if (method !== 'adaptive') return;
    const pairs = new Set(level.labels.map((label, i) => `${label} ${coarser.labels[i]}`));
    expect(pairs.size).toBe(new Set(level.labels).size);
  });
}

/** What every result promises, whatever the input. */
export function expectValid(result, itemCount) {
  const { clusterCount, labels, eigenvalues, gapRatio, candidates } = result;
  expectValidClustering(result, itemCount);
  expect(times(clusterCount).filter((label) => !labels.includes(label))).toEqual([]);
  expect(eigenvalues[0]).toBe(0);
  expect(eigenvalues.filter((rate, n) => !(rate >= (eigenvalues[n - 1] ?? 0)))).toEqual([]);
  if (clusterCount === 1) expect(gapRatio).toBeNull();
  else expect(gapRatio).toBeGreaterThanOrEqual(1);
  expectValidLevels(result);
  for (const { clustering } of candidates) {
    if (clustering) expectValidClustering(clustering, itemCount);
  }
}
