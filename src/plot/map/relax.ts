/**
 * The forces of a map, after McInnes, Healy and Melville's UMAP. With a likeness of 1/(1 + d²) at
 * distance d, links pull along the gradient of its logarithm, and random pairs push along that of
 * the logarithm of its complement.
 */
import type { SparseMatrix } from '../../math/sparse';

/** How many random items push a node in one move. More give no better map. */
export const RIVALS = 8;

/** Their mean push against the mean pull. Less shrinks clusters, and more closes their gaps. */
const REPULSION = 3;

/** Added to d² in the push, which would otherwise be infinite between nodes that meet. */
const CORE = 0.1;

/**
 * A faint pull to the origin, without which unlinked parts would drift out of sight. It is stronger
 * in y, which makes a map wider than high, as pictures are.
 */
const GRAVITY_X = 0.0009;
const GRAVITY_Y = 0.0012;

/** What acts on the nodes of one graph. */
export interface Forces {
  links: SparseMatrix;
  /** The sum of each node's links. */
  totals: Float64Array;
  /** The node of each item, shuffled. Rivals are dealt from it, so a node pushes by its size. */
  deck: Int32Array;
  /** A link shorter than this pushes, so that a small cluster does not shrink to a dot. */
  restLength: number;
}

/** Moves each node in turn by `step` times its force. `places` holds x and y by node. */
export function relax(places: Float64Array, forces: Forces, step: number, firstCard: number): void {
  const { links, totals, deck } = forces;
  const { size, rowStart, columns, values } = links;
  const rest = forces.restLength ** 2;
  let card = firstCard;
  for (let i = 0; i < size; i++) {
    const x = places[2 * i];
    const y = places[2 * i + 1];
    let pullX = 0;
    let pullY = 0;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      const dx = places[2 * columns[p]] - x;
      const dy = places[2 * columns[p] + 1] - y;
      const squared = dx * dx + dy * dy;
      const pull = (values[p] * (squared - rest)) / ((squared + rest) * (1 + squared));
      pullX += pull * dx;
      pullY += pull * dy;
    }
    let pushX = 0;
    let pushY = 0;
    for (let k = 0; k < RIVALS; k++) {
      card++;
      if (card === deck.length) card = 0;
      const dx = x - places[2 * deck[card]];
      const dy = y - places[2 * deck[card] + 1];
      const squared = dx * dx + dy * dy;
      const push = REPULSION / RIVALS / ((CORE + squared) * (1 + squared));
      pushX += push * dx;
      pushY += push * dy;
    }
    const total = totals[i] || 1;
    places[2 * i] += step * (pullX / total + pushX - GRAVITY_X * x);
    places[2 * i + 1] += step * (pullY / total + pushY - GRAVITY_Y * y);
  }
}
