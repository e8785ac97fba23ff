import { afterEach, expect, it, vi } from 'vitest';
import { createRandom } from '../../src/math/random';
import { carryOn, makePoints, NORMS, SHAPES } from './oracle';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** Every use of the kernel, from freshly loaded modules that have compiled nothing yet. */
async function runSearches(): Promise<string[]> {
  vi.resetModules();
  const { forEachPairWithin, nearestNeighbors, nearestToQueries } =
    await import('../../src/neighbors/search');
  const { searchLattice } = await import('../../src/neighbors/lattice-search');
  const shapes = [SHAPES.gaussian, SHAPES['corners of a cube'], SHAPES['a distant outlier']];
  return NORMS.flatMap((norm) =>
    shapes.flatMap((shape) => {
      const points = makePoints(501, 35, shape, norm);
      const exact = nearestNeighbors(points, 10, createRandom(1), carryOn);
      const approximate = searchLattice(points, {
        width: 10,
        exhaustive: false,
        random: createRandom(1),
        checkpoint: carryOn,
        searchRegion: (region) => nearestNeighbors(region, 10, createRandom(1), carryOn),
      });
      const predicted = nearestToQueries(points, makePoints(20, 35, shape, norm, 2), 10);
      const pairs: number[][] = [];
      forEachPairWithin(points, exact.distances[9], (...pair) => pairs.push(pair), carryOn);
      const tables = [exact, approximate, predicted];
      return [pairs, ...tables.flatMap((table) => [table.indices, table.distances])].map(String);
    }),
  );
}

async function runInWebAssembly(): Promise<string[]> {
  const { Instance } = WebAssembly;
  const instances: WebAssembly.Instance[] = [];
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
    instances.push(new Instance(module, imports));
    return instances[instances.length - 1];
  });
  const results = await runSearches();
  expect(instances.length).toBeGreaterThan(0);
  return results;
}

it('gives identical results where WebAssembly is missing', { tags: 'slow' }, async () => {
  const expected = await runInWebAssembly();
  vi.stubGlobal('WebAssembly', undefined);
  expect(await runSearches()).toEqual(expected);
});

it(
  'gives identical results where compiling is forbidden, and asks only once',
  { tags: 'slow' },
  async () => {
    const expected = await runInWebAssembly();
    const compile = vi.spyOn(WebAssembly, 'Module').mockImplementation(function () {
      throw new WebAssembly.CompileError('Refused by the content security policy');
    });
    expect(await runSearches()).toEqual(expected);
    expect(compile).toHaveBeenCalledTimes(1);
  },
);
