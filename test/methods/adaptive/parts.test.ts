import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { transitionMatrix } from '../../../src';
import { readDissimilarities } from '../../../src/input/read';
import { singletons } from '../../../src/math/groups';
import { createRandom } from '../../../src/math/random';
import { fromPairs, rowSums } from '../../../src/math/sparse';
import { agglomerate } from '../../../src/methods/adaptive/agglomerate';
import { barrierOf } from '../../../src/methods/adaptive/barrier';
import { mostLasting } from '../../../src/methods/adaptive/basins';
import { blocksOf } from '../../../src/methods/adaptive/mixture';
import { neighborhoodsOf, tableWidth } from '../../../src/methods/adaptive/neighborhoods';
import { Profiler } from '../../../src/methods/adaptive/profile';
import { LINE_OVERLAP, PLANE_OVERLAP, terrainOf } from '../../../src/methods/adaptive/rates';
import { estimatedRates } from '../../../src/methods/adaptive/spectrum';
import { informationKept } from '../../../src/methods/adaptive/tiles';
import { bestCut } from '../../../src/methods/adaptive/tree';
import { mixtureOf } from '../../../src/methods/adaptive/windows';
import { expectClose, times, total, uniformPoints } from '../../helpers';

describe('the information that a region keeps', () => {
  test('is its term of the entropy where nothing escapes, and 0 where it mixes at once', () => {
    expectClose(informationKept(0.2, 0, 5), -0.2 * Math.log(0.2));
    expectClose(informationKept(0.2, 0.8, 5), 0);
    expect(informationKept(1, 0, 5)).toBe(0);
  });

  test('sums to the mutual information of a two-state chain, found by stepping it', () => {
    const [shares, flux] = [[0.3, 0.7], 0.02];
    const escapes = shares.map((share) => flux / share);
    const step = ([a, b]) => [
      a - a * escapes[0] + b * escapes[1],
      b + a * escapes[0] - b * escapes[1],
    ];
    const rows = [
      [1, 0],
      [0, 1],
    ].map((start) => times(4).reduce(step, start));
    const mutual = total(
      rows.flatMap((row, i) => row.map((p, j) => shares[i] * p * Math.log(p / shares[j]))),
    );
    expectClose(total(shares.map((share, i) => informationKept(share, escapes[i], 4))), mutual);
  });
});

describe('trees', () => {
  const size = 12;
  const dense = uniformPoints(size, size);
  const fluxOf = (i, j) => dense[Math.min(i, j)][Math.max(i, j)] ** 4;
  const fluxes = fromPairs(size, (visit) =>
    times(size, (i) => times(i, (j) => visit(i, j, fluxOf(i, j)))),
  );
  const ones = new Float64Array(size).fill(1);
  const forest = agglomerate(
    { fluxes, weights: ones },
    ones,
    (flux, a, b, { masses }) => flux / (masses[a] + masses[b]),
    () => {},
  );
  const leavesOf = times(size, (leaf) => [leaf]);
  for (const { a, b } of forest.joins) leavesOf.push([...leavesOf[a], ...leavesOf[b]]);

  test('join the best of all pairs at every step', () => {
    const priority = (a, b) =>
      total(leavesOf[a].flatMap((i) => leavesOf[b].map((j) => fluxOf(i, j)))) /
      (leavesOf[a].length + leavesOf[b].length);
    let live = times(size);
    expect(forest.joins.length).toBe(size - 1);
    forest.joins.forEach(({ a, b }, k) => {
      const best = Math.max(
        ...live.flatMap((x) => live.filter((y) => y < x).map((y) => priority(x, y))),
      );
      expectClose(priority(a, b), best);
      live = [...live.filter((node) => node !== a && node !== b), size + k];
    });
  });

  test('are cut where a list of all cuts says is best', () => {
    const worths = leavesOf.map((leaves, node) => leaves.length * createRandom(node)());
    const cutsOf = (node) => {
      if (node < size) return [[node]];
      const { a, b } = forest.joins[node - size];
      return [
        [node],
        ...cutsOf(a).flatMap((left) => cutsOf(b).map((right) => [...left, ...right])),
      ];
    };
    const worthOf = (cut) => total(cut.map((node) => worths[node]));
    const [best] = cutsOf(2 * size - 2).sort((a, b) => worthOf(b) - worthOf(a));
    const { count, groupOf } = bestCut(forest, (node) => worths[node]);
    expect(count).toBe(best.length);
    for (const node of best)
      expect(new Set(leavesOf[node].map((leaf) => groupOf[leaf])).size).toBe(1);
  });
});

describe('the border in the middle of a chain', () => {
  const size = 200;
  const profileOf = (fluxAt) => {
    const fluxes = fromPairs(size, (visit) =>
      times(size - 1, (i) => visit(i, i + 1, fluxAt(i + 1))),
    );
    const filled = (value) => new Float64Array(size).fill(value);
    const ground = {
      fluxes,
      perFlux: filled(1),
      strides: filled(1),
      counts: filled(1),
      overlaps: filled(PLANE_OVERLAP),
    };
    const regionOf = Int32Array.from(times(size), (i) => Number(i >= size / 2));
    return new Profiler(ground, regionOf).between(times(size / 2), 1);
  };
  const barrier = (fluxAt) => barrierOf(profileOf(fluxAt), size, { roughness: 1, scarcity: 1 });
  const bell = (center, width) => (place) => 5 * Math.exp(-(((place - center) / width) ** 2));

  test('has the flux of each link as its profile', () => {
    const fluxAt = (place) => 2 + Math.sin(place / 30);
    const { fluxes, border } = profileOf(fluxAt);
    expect(border).toBe(size / 2);
    const inner = times(180, (k) => k + 10);
    expectClose(
      inner.map((place) => fluxes[place + 1] - fluxes[place]),
      inner.map(fluxAt),
    );
  });

  test('is no barrier where the flux is level, rises or has one peak', () => {
    for (const fluxAt of [() => 5, (place) => place / 20, bell(100, 50), bell(40, 80)]) {
      expect(barrier(fluxAt)).toBeLessThan(0.05);
    }
  });

  test('is a barrier at a narrow gap, and in a broad valley', () => {
    expect(barrier((place) => (place === 100 ? 0.05 : 5))).toBeGreaterThan(1);
    expect(barrier((place) => bell(40, 35)(place) + bell(160, 35)(place))).toBeGreaterThan(1);
  });
});

describe('the most lasting regions', () => {
  /** Four equal tiles in two pairs, and a crumb that no flux reaches. */
  const countFor = (within, between) => {
    const joins = [
      { a: 0, b: 1, barrier: within },
      { a: 2, b: 3, barrier: within },
      { a: 5, b: 6, barrier: between },
    ];
    return mostLasting({ leaves: 5, joins }, Float64Array.of(100, 100, 100, 100, 3), 1).count - 1;
  };

  test('lie at the step among the barriers, which a crumb does not hide', () => {
    expect([countFor(0.7, 8), countFor(2, 2.5)]).toEqual([2, 4]);
  });

  test('are not divided by doubtful barriers alone', () => {
    expect([countFor(0.1, 0.9), countFor(0.1, 1.1)]).toEqual([1, 2]);
  });
});

test.each([
  [1, LINE_OVERLAP],
  [2, PLANE_OVERLAP],
])('random points in %d dimensions have the overlap %d', (dimensions, expected) => {
  const source = readDissimilarities({ points: uniformPoints(4000, dimensions) }, () => {});
  const table = source.nearest(tableWidth(4000), createRandom(0), () => {});
  const masses = new Float64Array(4000).fill(1);
  const { overlaps } = terrainOf(neighborhoodsOf(table, masses), masses, () => {});
  expectClose(total([...overlaps]) / 4000, expected, 0.02);
});

test('a window is 1 on its core, and elsewhere the mean of its neighbours', () => {
  const points = uniformPoints(60, 2);
  const network = transitionMatrix({ points }, { method: 'adaptive' });
  const groupOf = new Int32Array(60);
  network.stateOf.forEach((state, i) => (groupOf[state] = Number(points[i][0] > 0.5)));
  const mixture = mixtureOf(network, { count: 2, groupOf }, () => {});
  const [{ states, values }] = blocksOf(mixture, singletons(2), network.weights);
  const window = times(60, (i) => values[0][states.indexOf(i)] ?? 0);
  const { rowStart, columns, values: fluxes } = network.fluxes;
  const outflows = rowSums(network.fluxes);
  const meanAround = (i) =>
    total(
      times(
        rowStart[i + 1] - rowStart[i],
        (k) => fluxes[rowStart[i] + k] * window[columns[rowStart[i] + k]],
      ),
    ) / outflows[i];
  const free = times(60).filter((i) => window[i] > 0 && window[i] < 1);
  expect(free.length).toBeGreaterThan(30);
  expect(free.length).toBeLessThanOrEqual(45);
  expectClose(
    free.map((i) => window[i]),
    free.map(meanAround),
    // What is left after the last step.
    0.025,
  );
});

test('estimated rates have the sum of the true ones, and are near them where the states nest', () => {
  const size = 16;
  const weights = Float64Array.from(uniformPoints(size, 1), ([u]) => 1 + u);
  // Two isolated halves. Within each, the flux falls tenfold at each branching of a binary tree.
  const fluxOf = (i, j) => (i === j || (i ^ j) >= 8 ? 0 : 0.1 ** Math.floor(Math.log2(i ^ j)));
  const fluxes = fromPairs(size, (visit) =>
    times(size, (i) => times(i, (j) => fluxOf(i, j) && visit(i, j, fluxOf(i, j)))),
  );
  const outflows = rowSums(fluxes);
  const symmetric = times(size, (i) =>
    times(
      size,
      (j) => (i === j ? outflows[i] : -fluxOf(i, j)) / Math.sqrt(weights[i] * weights[j]),
    ),
  );
  const exact = new EigenvalueDecomposition(symmetric).realEigenvalues.sort((a, b) => a - b);
  const rates = estimatedRates({ fluxes, weights, rateUnit: 1 }, () => {});
  expect(rates.slice(0, 2)).toEqual([0, 0]);
  expectClose(total(rates), total(exact));
  expectClose(
    rates.slice(2).map((rate, k) => rate / exact[k + 2]),
    times(14, () => 1),
    0.05,
  );
});
