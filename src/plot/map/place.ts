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
const FEWEST_SWEEPS = 30;
const MOST_SWEEPS = 500;

/** A step of 1 takes a node to the middle of its links. The first ones overshoot, to undo folds. */
const FIRST_STEP = 1.5;

/** The width of the random start, which is about that of a finished map. */
const START_WIDTH = 10;

/** The parts of a node start scattered over this width around its place. */
const PART_WIDTH = 0.1;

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
  const countWork = workCounter(work, checkpoint);

  let places = randomPlaces(layers[0].links.size, random);
  layers.forEach((layer, k) => {
    const { links } = layer;
    places = aroundParents(layer, places, random);
    const forces = { links, totals: rowSums(links), deck: decks[k], restLength };
    const sweeps = sweepsOf(links);
    for (let left = sweeps; left > 0; left--) {
      const firstCard = Math.floor(random() * finest.size);
      relax(places, forces, (FIRST_STEP * left) / sweeps, firstCard);
      countWork(forceCountOf(links));
    }
  });
  return places;
}

function randomPlaces(nodeCount: number, random: Random): Float64Array {
  return Float64Array.from({ length: 2 * nodeCount }, () => START_WIDTH * (random() - 0.5));
}

/** A start for a layer's nodes, each near the place of its parent in the coarser layer. */
function aroundParents(
  { links, parentOf }: Layer,
  coarse: Float64Array,
  random: Random,
): Float64Array {
  const places = new Float64Array(2 * links.size);
  for (let i = 0; i < links.size; i++) {
    places[2 * i] = coarse[2 * parentOf[i]] + PART_WIDTH * (random() - 0.5);
    places[2 * i + 1] = coarse[2 * parentOf[i] + 1] + PART_WIDTH * (random() - 0.5);
  }
  return places;
}

/** Returns a function that adds up the work that is done, and reports it as a share of the total. */
function workCounter(total: number, checkpoint: Checkpoint): (work: number) => void {
  let done = 0;
  let reported = 0;
  return (work) => {
    done += work;
    if (done / total >= reported + PROGRESS_STEP) {
      reported = done / total;
      checkpoint(reported);
    }
  };
}

/** How many forces one sweep adds up. */
function forceCountOf({ size, rowStart }: SparseMatrix): number {
  return rowStart[size] + RIVALS * size;
}

function sweepsOf(links: SparseMatrix): number {
  const affordable = Math.round(FORCES_PER_LAYER / forceCountOf(links));
  return Math.min(Math.max(affordable, FEWEST_SWEEPS), MOST_SWEEPS);
}

/** For each layer, a list of the finest nodes with each replaced by the layer's node that holds it. */
function decksOf(layers: Layer[], finest: Int32Array): Int32Array[] {
  const decks = [finest];
  for (let k = layers.length - 1; k > 0; k--) decks.unshift(compose(decks[0], layers[k].parentOf));
  return decks;
}

function shuffled(length: number, random: Random): Int32Array {
  const order = range(length);
  for (let i = 1; i < length; i++) {
    const j = Math.floor(random() * (i + 1));
    const held = order[i];
    order[i] = order[j];
    order[j] = held;
  }
  return order;
}
