/** Trees of nested regions. */
import { renumber, type Grouping } from '../../math/groups';
import { Heap } from '../../math/heap';
import { Tally } from '../../math/tally';
import { range } from '../../math/vectors';
import type { Network } from '../../transition/network';

/** Two nodes that become one. */
export interface Join {
  a: number;
  b: number;
}

/** Leaves are numbered from 0, and join k makes node `leaves + k`. Isolated parts stay apart. */
export interface Forest<T extends Join = Join> {
  leaves: number;
  joins: T[];
}

/** The value of each node: that of a leaf, or what `combine` makes of those of a join's two parts. */
export function upward<T extends Join>(
  { leaves, joins }: Forest<T>,
  ofLeaves: ArrayLike<number>,
  combine: (a: number, b: number, join: T) => number = (a, b) => a + b,
): Float64Array {
  const values = new Float64Array(leaves + joins.length);
  values.set(ofLeaves);
  joins.forEach((join, k) => (values[leaves + k] = combine(values[join.a], values[join.b], join)));
  return values;
}

/** The groups of leaves whose nodes have the greatest total worth, by dynamic programming. */
export function bestCut({ leaves, joins }: Forest, worthOf: (node: number) => number): Grouping {
  const nodes = range(leaves + joins.length);
  const best = Float64Array.from(nodes, worthOf);
  const isDivided = joins.map(({ a, b }, k) => {
    const isBetter = best[a] + best[b] > best[leaves + k];
    if (isBetter) best[leaves + k] = best[a] + best[b];
    return isBetter;
  });
  for (let k = joins.length - 1; k >= 0; k--) {
    const owner = nodes[leaves + k];
    if (owner !== leaves + k || !isDivided[k]) nodes[joins[k].a] = nodes[joins[k].b] = owner;
  }
  return renumber(nodes.subarray(0, leaves), nodes.length);
}

/** The entropy, times the mass, that is lost when regions of these masses become one. */
export function mixingEntropy(a: number, b: number): number {
  return a * Math.log1p(b / a) + b * Math.log1p(a / b);
}

/** A join, with the flux between its parts. */
export interface FluxJoin extends Join {
  flux: number;
  priority: number;
}

/** What `agglomerate` knows of a region: the items that it weighs as, and the sum of its fluxes. */
export interface Bulk {
  mass: number;
  volume: number;
}

/**
 * Joins neighbouring regions two by two, the pair of the highest priority first. With `groupOf`,
 * only regions of one group are joined.
 */
export function agglomerate(
  { fluxes, weights }: Pick<Network, 'fluxes' | 'weights'>,
  masses: Float64Array,
  priorityOf: (flux: number, a: Bulk, b: Bulk) => number,
  groupOf?: Int32Array,
): Forest<FluxJoin> {
  const { size, rowStart, columns, values } = fluxes;
  const bulks = Array.from(masses, (mass, leaf): Bulk => ({ mass, volume: weights[leaf] }));
  const parents = range(2 * size);
  const rootOf = (node: number) => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  // A node's borders, as pairs of neighbour and flux. The neighbours may have been joined since.
  const borders = bulks.map((_, i) => {
    const pairs: number[] = [];
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      if (!groupOf || groupOf[i] === groupOf[columns[p]]) pairs.push(columns[p], values[p]);
    }
    return pairs;
  });

  const queue = new Heap<FluxJoin>();
  const tally = new Tally(2 * size);
  const offerBest = (a: number) => {
    const pairs = borders[a];
    for (let p = 0; p < pairs.length; p += 2) tally.add(rootOf(pairs[p]), pairs[p + 1]);
    const best = { a, b: -1, flux: 0, priority: -1 };
    let length = 0;
    for (let k = 0; k < tally.length; k++) {
      const b = tally.keys[k];
      if (b === a) continue;
      const flux = tally.sums[b];
      pairs[length++] = b;
      pairs[length++] = flux;
      const priority = priorityOf(flux, bulks[a], bulks[b]);
      if (priority > best.priority) [best.b, best.flux, best.priority] = [b, flux, priority];
    }
    pairs.length = length;
    tally.clear();
    if (best.b >= 0) queue.push(best);
  };

  for (let leaf = 0; leaf < size; leaf++) offerBest(leaf);
  const joins: FluxJoin[] = [];
  for (let join = queue.pop(); join; join = queue.pop()) {
    const { a, b } = join;
    if (parents[a] !== a) continue;
    if (parents[b] !== b) {
      offerBest(a);
      continue;
    }
    joins.push(join);
    parents[a] = parents[b] = bulks.length;
    bulks.push({ mass: bulks[a].mass + bulks[b].mass, volume: bulks[a].volume + bulks[b].volume });
    borders.push(borders[a].concat(borders[b]));
    borders[a] = borders[b] = [];
    offerBest(parents[a]);
  }
  return { leaves: size, joins };
}
