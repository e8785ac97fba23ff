import { MacrostateError } from '../api/errors';
import type { DissimilarityArgument } from '../api/arguments';
import type { EdgesInput, NeighborsInput, PointsInput } from '../api/types';
import { selectPoints } from '../dissimilarity/geometric';
import { readEdges } from '../input/edges';
import { isEmptyPlace, readLists } from '../input/lists';
import { readMeasurements } from '../input/points';
import { formOf, isProcess, readDissimilarities } from '../input/read';
import type { Random } from '../math/random';
import { forEachPair, submatrix } from '../math/sparse';
import { invert, range } from '../math/vectors';

/** The forms that have a meaning among some of their items. */
export type Sample = DissimilarityArgument | EdgesInput;

/** Gives the input among some of its items, which are listed in rising order. */
export type Restriction = (items: Int32Array) => Sample;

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
  const form = formOf(input);
  if (!isProcess(form) || form === 'edges') return;
  throw new MacrostateError(
    'INVALID_INPUT',
    `{ ${form} } cannot be subsampled: leaving states out makes another process. ` +
      'Resample the trajectories that it was estimated from.',
  );
}

/** The restriction of an input that has been checked. */
export function restrictionOf(input: Sample): Restriction {
  const form = formOf(input);
  if (form === 'neighbors') return restrictLists(input as NeighborsInput);
  if (form === 'edges') return restrictGraph(input as EdgesInput);
  const { points, metric } = input as PointsInput;
  if (form === 'points' && typeof metric !== 'function') return restrictPoints(points, metric);
  return restrictDissimilarities(input);
}

function restrictPoints(points: PointsInput['points'], metric: PointsInput['metric']): Restriction {
  const rows = { ...readMeasurements(points), norm: 'euclidean' as const };
  return (items) => {
    const data = selectPoints(rows, items).coordinates;
    return { points: { data, dims: [items.length, rows.dimensions] }, metric };
  };
}

/** A metric function is tabulated here, and so is not called again for each subsample. */
function restrictDissimilarities(input: Sample): Restriction {
  const source = readDissimilarities(input, () => {});
  return (items) => {
    const condensed = new Float64Array((items.length * (items.length - 1)) / 2);
    let pair = 0;
    for (let a = 0; a < items.length; a++) {
      for (let b = a + 1; b < items.length; b++) {
        condensed[pair] = source.between(items[a], items[b]);
        pair++;
      }
    }
    return { condensed };
  };
}

/** The ties among the nodes that are kept. */
function restrictGraph({ edges }: EdgesInput): Restriction {
  const ties = readEdges(edges);
  return (nodes) => {
    const kept = submatrix(ties, nodes);
    const length = kept.rowStart[kept.size] / 2;
    const from = new Int32Array(length);
    const to = new Int32Array(length);
    const values = new Float64Array(length);
    let edge = 0;
    forEachPair(kept, (i, j, tie) => {
      from[edge] = i;
      to[edge] = j;
      values[edge] = tie;
      edge++;
    });
    return { edges: { size: kept.size, from, to, values } };
  };
}

/** A neighbour that is left out leaves an empty place in its row. */
function restrictLists({ neighbors }: NeighborsInput): Restriction {
  const { indices, distances, kind } = readLists(neighbors);
  return (items) => {
    const placeOf = invert(items, indices.length);
    const renumbered = (item: number) => {
      const row = distances.row(item);
      return Int32Array.from(indices.row(item), (index, k) =>
        isEmptyPlace(index, row[k]) ? -1 : placeOf[Number(index)],
      );
    };
    return {
      neighbors: {
        indices: Array.from(items, renumbered),
        distances: Array.from(items, (item) => distances.row(item) as ArrayLike<number>),
        kind,
      },
    };
  };
}
