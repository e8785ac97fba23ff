/** Places the nodes of a graph, from its coarsest summary down, so that each needs few moves. */
import type { Checkpoint } from '../../api/options';
import { compose } from '../../math/groups';
import type { Random } from '../../math/random';
import { rowSums, type SparseMatrix } from '../../math/sparse';
import { range, sum } from '../../math/vectors';
import { coarsen, type Layer } from './coarsen';
import { relax, RIVALS } from './relax';

/** The forces that one layer is allowed: about a tenth of a second. */
const FORCES_PER_LAYER = 5e7;

/** Fewer sweeps leave the parts of a node in a heap, and more change nothing that shows. */
const [FEWEST_SWEEPS, MOST_SWEEPS] = [30, 500];

/** A step of 1 takes a node to the middle of its links. The first ones overshoot, to undo folds. */
const FIRST_STEP = 1.5;

/** The width of the random start, about that of a finished map, and of the scatter of a node's parts. */
const [START_WIDTH, PART_WIDTH] = [10, 0.1];

/** Links rest at this over √N, some 40% of the spacing of N items spread evenly over a map. */
const REST_SCALE = 6;

/** The rest length of few items, which must stay well below the range of the forces. */
const LONGEST_REST = 0.2;

/** Progress is reported in steps of this share. */
const PROGRESS_STEP = 0.01;

/** The x and y of each node, side by side. */
export function placeNodes(
  finest: SparseMatrix,
  random: Random,
  checkpoint: Checkpoint,
): Float64Array {
  checkpoint(0);
  const layers = coarsen(finest);
  const decks = decksOf(layers, shuffled(finest.size, random));
  const restLength = Math.min(LONGEST_REST, REST_SCALE / Math.sqrt(finest.size));
  const work = sum(layers.map(({ links }) => sweepsOf(links) * forceCountOf(links)));
  let [done, reported] = [0, 0];

  let places = new Float64Array(2 * layers[0].links.size).map(() => START_WIDTH * (random() - 0.5));
  layers.forEach(({ links, parentOf }, k) => {
    const coarse = places;
    places = new Float64Array(2 * links.size).map(
      (_, p) => coarse[2 * parentOf[p >> 1] + (p & 1)] + PART_WIDTH * (random() - 0.5),
    );
    const forces = { links, totals: rowSums(links), deck: decks[k], restLength };
    for (let sweeps = sweepsOf(links), left = sweeps; left > 0; left--) {
      relax(places, forces, (FIRST_STEP * left) / sweeps, Math.floor(random() * finest.size));
      done += forceCountOf(links);
      if (done / work >= reported + PROGRESS_STEP) checkpoint((reported = done / work));
    }
  });
  return places;
}

/** How many forces one sweep adds up. */
function forceCountOf({ size, rowStart }: SparseMatrix): number {
  return rowStart[size] + RIVALS * size;
}

function sweepsOf(links: SparseMatrix): number {
  const affordable = Math.round(FORCES_PER_LAYER / forceCountOf(links));
  return Math.min(Math.max(affordable, FEWEST_SWEEPS), MOST_SWEEPS);
}

/** A list of the finest nodes, as the nodes of each layer that hold them. */
function decksOf(layers: Layer[], finest: Int32Array): Int32Array[] {
  const decks = [finest];
  for (let k = layers.length - 1; k > 0; k--) decks.unshift(compose(decks[0], layers[k].parentOf));
  return decks;
}

function shuffled(length: number, random: Random): Int32Array {
  const order = range(length);
  for (let i = 1; i < length; i++) {
    const j = Math.floor(random() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}
