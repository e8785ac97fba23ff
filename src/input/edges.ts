import { MacrostateError } from '../api/errors';
import type { Checkpoint } from '../api/options';
import { foldRepeats, fromPairs, type SparseMatrix } from '../math/sparse';
import { unitOf } from './metric';
import { readTriplets, type Subject } from './triplets';

/** A tie below this share of the strongest is none, so that products of ties stay in range. */
const WEAKEST_TIE = 1e-100;

/** The edges are visited to find the strongest, to count the ties, and to store them. */
const PASSES = 3;

const EDGES: Subject = {
  name: 'edges',
  row: 'node',
  amount: 'the strength of a tie',
  onDiagonal() {},
  usualValue: 1,
};

/**
 * The ties of a graph, in a unit near the strongest edge. Edges between the same two nodes are
 * added, whichever way they point, and an edge from a node to itself is ignored.
 */
export function readEdges(edges: unknown, checkpoint?: Checkpoint): SparseMatrix {
  const given = Object(edges) as Record<string, unknown>;
  const stray = ['weights', 'weight', 'value'].find((key) => given[key] !== undefined);
  if (stray && given.values === undefined) {
    const message = `edges.${stray} is not read: pass the strengths of the ties as edges.values.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  let pass = 0;
  const { size, forEach } = readTriplets(edges, EDGES, (share) =>
    checkpoint?.((pass + share) / PASSES),
  );
  let strongest = 0;
  forEach((_i, _j, value) => {
    strongest = Math.max(strongest, value);
  });
  const unit = unitOf(Float64Array.of(strongest));
  const ties = fromPairs(size, (visit) => {
    pass++;
    forEach((i, j, value) => {
      if (value / unit >= WEAKEST_TIE) visit(i, j, value / unit);
    });
  });
  return foldRepeats(ties, (a, b) => a + b);
}
