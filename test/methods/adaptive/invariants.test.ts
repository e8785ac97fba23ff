/** Steps of the method whose faults the later steps would hide on easy data. */
import { expect, test } from 'vitest';
import { readDissimilarities } from '../../../src/input/read';
import { groupSizes, singletons } from '../../../src/math/groups';
import { createRandom } from '../../../src/math/random';
import { fromPairs } from '../../../src/math/sparse';
import { absorbSmall } from '../../../src/methods/adaptive/agglomerate';
import { singleLinkage } from '../../../src/methods/adaptive/groups/single-linkage';
import { PARAMETERS } from '../../../src/methods/adaptive/parameters';
import { refined } from '../../../src/methods/adaptive/regions/cells';
import { barrierOf } from '../../../src/methods/adaptive/tree/barrier';
import { times, total, uniformPoints } from '../../helpers';

const carryOn = () => {};

/** States in a row, with the flux `fluxAfter(i)` between i and i + 1. */
const chainOf = (size, fluxAfter) =>
  fromPairs(size, (visit) => times(size - 1, (i) => visit(i, i + 1, fluxAfter(i))));

test.each([2, 3, 5])('single linkage agrees with Kruskal on one-way lists of %i', (width) => {
  // Where the density varies, sparse items list dense ones that do not list them.
  const points = uniformPoints(300, 2).map((row) => row.map((x) => x ** 4));
  const table = readDissimilarities({ points }, carryOn).nearest(width, createRandom(0), carryOn);
  const { indices, distances } = table;
  let setOf = times(300);
  const lengths = times(indices.length)
    .sort((p, q) => distances[p] - distances[q])
    .flatMap((p) => {
      const [a, b] = [setOf[Math.floor(p / width)], setOf[indices[p]]];
      if (a === b) return [];
      setOf = setOf.map((set) => (set === a ? b : set));
      return distances[p];
    });
  expect(singleLinkage(table, carryOn).joins.map(({ height }) => height)).toEqual(lengths);
});

test('small groups are absorbed as long as they fit within the largest size, and no longer', () => {
  const [size, least, most] = [200, 5, 7];
  const random = createRandom(1);
  const fluxes = times(size, random);
  const sizes = Float64Array.from(fluxes, () => 1 + Math.floor(4 * random()));
  const chain = chainOf(size, (i) => fluxes[i]);
  const { count, groupOf } = absorbSmall(chain, sizes, { least, most }, carryOn);
  const totals = times(count, (group) => total(sizes.filter((_, i) => groupOf[i] === group)));
  expect(Math.max(...totals)).toBe(most);
  const couldJoin = (a, b) =>
    a !== b && Math.min(totals[a], totals[b]) < least && totals[a] + totals[b] <= most;
  expect(times(size - 1).filter((i) => couldJoin(groupOf[i], groupOf[i + 1]))).toEqual([]);
});

test('a border moves towards the weakest link, by one state in each pass', () => {
  const weakest = 10;
  const chain = chainOf(30, (i) => 1 + Math.abs(i + 1 - weakest));
  const borderFrom = (start) => {
    const cells = { count: 2, groupOf: Int32Array.from(times(30), (i) => Number(i >= start)) };
    return groupSizes({ count: 2, groupOf: refined(chain, cells, singletons(2)) })[0];
  };
  const { borderPasses } = PARAMETERS;
  const offsets = [-borderPasses, -1, 0, borderPasses, borderPasses + 3];
  expect(offsets.map((offset) => borderFrom(weakest + offset) - weakest)).toEqual([0, 0, 0, 0, 3]);
});

test('a narrow gap is as high a barrier a little way from the border as on it', () => {
  const barrierWith = (gap) => {
    const cuts = Float64Array.from(times(202), (place) => 5 * place - (place > gap ? 4.95 : 0));
    const weights = Float64Array.from(times(202));
    const profile = { length: 200, border: 100, statesPerNode: 1, cuts, weights };
    return barrierOf(profile, { roughness: 1, evenness: 0, scarcity: 1 });
  };
  expect(barrierWith(100)).toBeGreaterThan(1);
  for (const gap of [90, 97, 110]) expect(barrierWith(gap)).toBeCloseTo(barrierWith(100), 6);
});
