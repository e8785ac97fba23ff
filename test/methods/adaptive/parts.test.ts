import { readFileSync } from 'node:fs';
import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { transitionMatrix } from '../../../src';
import { readDissimilarities } from '../../../src/input/read';
import { singletons } from '../../../src/math/groups';
import { createRandom } from '../../../src/math/random';
import { fromPairs, rowSums } from '../../../src/math/sparse';
import { agglomerate, linkageOn } from '../../../src/methods/adaptive/agglomerate';
import { committorsOf } from '../../../src/methods/adaptive/committors';
import { windowsOf } from '../../../src/methods/adaptive/cut/windows';
import { dimensionsOf } from '../../../src/methods/adaptive/dimension';
import { bestCut, rootsOf } from '../../../src/methods/adaptive/forest';
import { singleLinkage } from '../../../src/methods/adaptive/groups/single-linkage';
import { neighborhoodsOf } from '../../../src/methods/adaptive/network/neighborhoods';
import { neighborCount, PARAMETERS } from '../../../src/methods/adaptive/parameters';
import { informationKept } from '../../../src/methods/adaptive/regions';
import { estimatedRates } from '../../../src/methods/adaptive/report/spectrum';
import { barrierOf } from '../../../src/methods/adaptive/tree/barrier';
import { persistentClusters } from '../../../src/methods/adaptive/tree/persistence';
import { Sweeper } from '../../../src/methods/adaptive/tree/sweep';
import { euclidean, expectClose, times, total, uniformPoints } from '../../helpers';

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
  const linkage = linkageOn([ones], (mass) => (flux, a, b) => flux / (mass[a] + mass[b]));
  const forest = agglomerate(fluxes, linkage, () => {});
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

describe('hubs', () => {
  /** Two hubs with a weak tie between them, and followers of every strength on each. */
  function joinStars(size) {
    const fluxes = fromPairs(size, (visit) =>
      times(size - 1, (k) => visit(k + 1, k ? (k + 1) % 2 : 0, k ? 1 + ((k * k) % 97) : 1e-3)),
    );
    let ties = 0;
    const linkage = linkageOn([new Float64Array(size).fill(1)], (mass) => (flux, a, b) => {
      ties++;
      return flux / mass[a] / mass[b];
    });
    return { forest: agglomerate(fluxes, linkage, () => {}), ties };
  }

  test('cost a few looks at each tie, however many followers they have', () => {
    const [few, many] = [joinStars(4000), joinStars(16_000)];
    expect(many.ties / few.ties).toBeLessThan(5.5);
  });

  test('take all their followers, and are then joined across their own flux', () => {
    const { forest } = joinStars(3000);
    expect(forest.joins.length).toBe(2999);
    expect([...rootsOf(forest, 2).groupOf]).toEqual(times(3000, (i) => i % 2));
    expectClose(forest.joins.at(-1).flux, 1e-3);
  });
});

describe('the border in the middle of a chain', () => {
  const size = 200;
  const profileOf = (fluxAt) => {
    const fluxes = fromPairs(size, (visit) =>
      times(size - 1, (i) => visit(i, i + 1, fluxAt(i + 1))),
    );
    const ones = new Float64Array(size).fill(1);
    const regionOf = Int32Array.from(times(size), (i) => Number(i >= size / 2));
    // A cut through a plane severs about five items' worth of links.
    const weights = rowSums(fluxes).map((total) => total / 10);
    const nodes = { fluxes, weights, scales: ones, counts: ones };
    return new Sweeper(nodes, { count: 2, groupOf: regionOf }).between(0, 1);
  };
  const barrier = (fluxAt) =>
    barrierOf(profileOf(fluxAt), { roughness: 1, evenness: 0, scarcity: 1 });
  const bell = (center, width) => (place) => 5 * Math.exp(-(((place - center) / width) ** 2));

  test('has the flux of each link as its profile', () => {
    const fluxAt = (place) => 2 + Math.sin(place / 30);
    const { cuts, border } = profileOf(fluxAt);
    expect(border).toBe(size / 2);
    const inner = times(180, (k) => k + 10);
    expectClose(
      inner.map((place) => cuts[place + 1] - cuts[place]),
      inner.map(fluxAt),
    );
  });

  test('is no barrier where the flux is level, rises or has one peak', () => {
    for (const fluxAt of [() => 5, (place) => place / 20, bell(100, 50), bell(40, 80)]) {
      expect(barrier(fluxAt)).toBeLessThan(PARAMETERS.credible / 2);
    }
  });

  test('is a barrier at a narrow gap, and in a broad valley', () => {
    expect(barrier((place) => (place === 100 ? 0.05 : 5))).toBeGreaterThan(1);
    expect(barrier((place) => bell(40, 30)(place) + bell(160, 30)(place))).toBeGreaterThan(1);
  });
});

describe('the most persistent regions', () => {
  /** Four equal regions in two pairs, and a crumb that no flux reaches. */
  const countFor = (within, between) => {
    const joins = [
      { a: 0, b: 1, height: within },
      { a: 2, b: 3, height: within },
      { a: 5, b: 6, height: between },
    ];
    const network = { masses: Float64Array.of(100, 100, 100, 100, 3), roughness: 1, ties: null };
    return persistentClusters({ leaves: 5, joins }, singletons(5), network).clusters.count - 1;
  };

  test('lie at the step among the barriers, which a crumb does not hide', () => {
    expect([countFor(0.7, 8), countFor(2, 2.5)]).toEqual([2, 4]);
  });

  test('are divided by one high barrier, or by several that are lower', () => {
    expect([countFor(0.1, 1.5), countFor(0.1, 2), countFor(1.5, 1.5)]).toEqual([1, 2, 4]);
  });
});

const tableOf = (points, width) =>
  readDissimilarities({ points }, () => {}).nearest(width, createRandom(0), () => {});

test('random points in a plane have the dimension and the irregularity that stand for a plane', () => {
  const table = tableOf(uniformPoints(4000, 2), neighborCount(4000) + 1);
  const { irregularity } = neighborhoodsOf(table, new Float64Array(4000).fill(1), {
    neighbors: neighborCount(4000),
    dimensions: 2,
    longestLink: Infinity,
  });
  expect(dimensionsOf(table)).toBeGreaterThan(1.8);
  expect(dimensionsOf(table)).toBeLessThan(PARAMETERS.plane);
  expectClose(irregularity, 1, 0.06);
});

test('single linkage joins at the lengths of the minimum spanning tree, found by Prim', () => {
  const points = uniformPoints(200, 3);
  const gaps = new Map(times(199, (i) => [i + 1, euclidean(points[0], points[i + 1])]));
  const lengths = times(199, () => {
    const [next, length] = [...gaps].reduce((a, b) => (b[1] < a[1] ? b : a));
    gaps.delete(next);
    for (const [i, gap] of gaps) gaps.set(i, Math.min(gap, euclidean(points[i], points[next])));
    return length;
  });
  const { joins } = singleLinkage(tableOf(points, 22), () => {});
  expectClose(
    joins.map(({ height }) => height),
    lengths.sort((a, b) => a - b),
  );
});

test('the manual gives the count of the parameters, and the sensitivity of each', () => {
  const names = Object.keys(PARAMETERS);
  expect(readFileSync('docs/adaptive.md', 'utf8')).toMatch(`${names.length} numbers`);
  const benchmarks = readFileSync('bench/parameters.csv', 'utf8');
  expect(names.filter((name) => !benchmarks.includes(`\n${name},`))).toEqual([]);
});

test('a window is 1 on its core, and away from ties the mean of its neighbours', () => {
  const points = uniformPoints(60, 2);
  const network = transitionMatrix({ points }, { method: 'adaptive' });
  const groupOf = new Int32Array(60);
  network.stateOf.forEach((state, i) => (groupOf[state] = Number(points[i][0] > 0.5)));
  const mixture = committorsOf(
    network.fluxes,
    { count: 2, groupOf },
    { passes: 8, isFixed: true },
    () => {},
  );
  const [{ states, values }] = windowsOf(mixture, singletons(2), network.weights);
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
  // Where walks favour the other side, the label prevails by a tie.
  const isTied = (i) => Math.abs(window[i] - 0.5) < 1e-9;
  const isNearTie = (i) => [i, ...columns.subarray(rowStart[i], rowStart[i + 1])].some(isTied);
  expect(window.map((share) => Number(share < 0.5))).toEqual([...groupOf]);
  const free = times(60).filter((i) => window[i] > 0 && window[i] < 1 && !isNearTie(i));
  expect(free.length).toBeGreaterThan(5);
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
