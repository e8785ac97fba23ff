import { expect, it, vi } from 'vitest';
import { createRandom } from '../../src/math/random';
import { searchLattice } from '../../src/neighbors/lattice-search';
import { forEachPairWithin, nearestNeighbors } from '../../src/neighbors/search';
import { kernelSharer } from '../../src/worker/share';
import { carryOn, makePoints, NORMS, SHAPES } from '../neighbors/oracle';

function searches(points) {
  const tables = [true, false].map((exhaustive) =>
    searchLattice(points, {
      width: 10,
      exhaustive,
      random: createRandom(1),
      checkpoint: carryOn,
      searchRegion: (region) => nearestNeighbors(region, 10, createRandom(1), carryOn),
    }),
  );
  const pairs: number[][] = [];
  forEachPairWithin(points, tables[0].distances[1], (...pair) => pairs.push(pair), carryOn);
  return [pairs, ...tables.map(({ indices }) => indices)].map(String);
}

// With no helper, every comparison waits until the ring is full or is finished.
it.each(NORMS)('late hits give the same %s neighbours, ties included', { tags: 'slow' }, (norm) => {
  for (const shape of [SHAPES.gaussian, SHAPES['corners of a cube']]) {
    const [points, offer] = [makePoints(1600, 35, shape, norm), vi.fn()];
    expect(searches({ ...points, share: kernelSharer(offer, 0) })).toEqual(searches(points));
    expect(offer).toHaveBeenCalled();
  }
});

it('leaves the search to one thread where memory cannot be posted', () => {
  const refuse = () => {
    throw new DOMException('The page is not isolated.', 'DataCloneError');
  };
  const points = makePoints(300, 35, SHAPES.gaussian);
  expect(searches({ ...points, share: kernelSharer(refuse, 0) })).toEqual(searches(points));
});
