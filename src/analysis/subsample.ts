import { MacrostateError } from '../api/errors';
import type { DissimilarityInput, NeighborsInput, PointsInput } from '../api/types';
import { readMeasurements, rowOf } from '../input/points';
import { formOf, readDissimilarities } from '../input/read';
import { readTable } from '../input/rows';
import type { Random } from '../math/random';
import { invert, range } from '../math/vectors';

/** Gives the input among some of its items, which are listed in rising order. */
export type Restriction = (items: Int32Array) => DissimilarityInput;

/** Subsamples of `size` items that take the least used first, so all are used about equally. */
export function* balancedSubsamples(
  itemCount: number,
  size: number,
  count: number,
  random: Random,
) {
  const uses = new Float64Array(itemCount);
  for (let drawn = 0; drawn < count; drawn++) {
    const turns = uses.map((used) => used + random());
    const queue = range(itemCount).sort((a, b) => turns[a] - turns[b]);
    const items = queue.slice(0, size).sort();
    for (const item of items) uses[item]++;
    yield items;
  }
}

/** Refuses a Markov process, whose states are no sample of anything. */
export function requireItems(input: unknown): void {
  if (formOf(input) !== 'rates') return;
  throw new MacrostateError(
    'INVALID_INPUT',
    '{ rates } cannot be subsampled: leaving states out makes another process. ' +
      'Resample the trajectories that the rates were estimated from.',
  );
}

/** The restriction of an input that has been checked. */
export function restrictionOf(input: DissimilarityInput): Restriction {
  const form = formOf(input);
  if (form === 'neighbors') return restrictLists(input as NeighborsInput);
  const { points, metric } = input as PointsInput;
  if (form === 'points' && typeof metric !== 'function') {
    const data = readMeasurements(points);
    return (items) => ({ points: Array.from(items, (item) => rowOf(data, item)), metric });
  }
  // A metric function is tabulated here, and so is not called again for each subsample.
  const source = readDissimilarities(input, () => {});
  return (items) => {
    const condensed = new Float64Array((items.length * (items.length - 1)) / 2);
    for (let a = 0, p = 0; a < items.length; a++) {
      for (let b = a + 1; b < items.length; b++)
        condensed[p++] = source.between(items[a], items[b]);
    }
    return { condensed };
  };
}

/** A neighbour that is left out leaves an empty place in its row. */
function restrictLists({ neighbors }: NeighborsInput): Restriction {
  const indices = readTable(neighbors.indices, 'neighbors.indices');
  const distances = readTable(neighbors.distances, 'neighbors.distances');
  return (items) => {
    const placeOf = invert(items, indices.length);
    const renumber = (index: unknown) => (Number(index) < 0 ? -1 : placeOf[Number(index)]);
    return {
      neighbors: {
        indices: Array.from(items, (item) => Int32Array.from(indices.row(item), renumber)),
        distances: Array.from(items, (item) => distances.row(item) as ArrayLike<number>),
      },
    };
  };
}
