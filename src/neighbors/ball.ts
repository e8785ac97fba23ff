/** The points inside a ball, in up to three dimensions, and the nearest of them in order. */
import { gapBetweenBoxes, gapToInterval, type Tree } from './tree';
import type { NeighborTable } from './types';

/** In more dimensions one point's reach says too little about the next one's. */
export const BALL_DIMENSIONS = 3;

/** Enough buckets that few of a ball's points share one. */
const BUCKETS = 64;

/** The points near a leaf are gathered for a bound this many times the first that is asked for. */
const SLACK = 1.15;

/** The surroundings of a leaf may hold this many times the points of a ball. */
const ROOM = 8;

export class Ball {
  /** How many points are inside: over `capacity` where there are too many to say. */
  size = 0;
  private bound = 0;
  private readonly places: Int32Array;
  private readonly separations: Float64Array;
  private readonly sortedPlaces: Int32Array;
  private readonly sortedSeparations: Float64Array;
  private readonly bucketStarts = new Int32Array(BUCKETS + 1);

  /** The points that are under `nearBound` from the box of `leaf`, with three coordinates each. */
  private leaf = 0;
  private nearBound = 0;
  private nearCount = 0;
  private readonly nearPlaces: Int32Array;
  private readonly near: Float64Array;
  private readonly isSquared: boolean;

  constructor(
    private readonly tree: Tree,
    readonly capacity: number,
  ) {
    const room = ROOM * capacity + Math.ceil(tree.points.count / tree.firstLeaf) + 1;
    this.places = new Int32Array(room);
    this.separations = new Float64Array(room);
    this.sortedPlaces = new Int32Array(capacity);
    this.sortedSeparations = new Float64Array(capacity);
    this.nearPlaces = new Int32Array(room);
    this.near = new Float64Array(BALL_DIMENSIONS * room);
    this.isSquared = tree.points.norm === 'euclidean';
  }

  /** Collects the others whose separation from point i, of this leaf, is under `bound`. */
  fill(leaf: number, i: number, bound: number): void {
    if (leaf !== this.leaf || bound > this.nearBound) this.surround(leaf, SLACK * bound);
    this.bound = bound;
    this.size = this.capacity + 1;
    if (this.nearCount > ROOM * this.capacity) return;
    const { near, places, separations, isSquared, nearCount } = this;
    const isSolid = this.tree.points.dimensions > 2;
    // The leaf's own points come first. While it is the centre, a point is out of its own reach.
    const own = BALL_DIMENSIONS * (i - this.tree.starts[leaf]);
    const x = near[own];
    const y = near[own + 1];
    const z = near[own + 2];
    near[own] = Infinity;
    let size = 0;
    for (let k = 0, at = 0; k < nearCount; k++, at += BALL_DIMENSIONS) {
      const a = x - near[at];
      const b = y - near[at + 1];
      let value = isSquared ? a * a + b * b : Math.abs(a) + Math.abs(b);
      if (isSolid) {
        const c = z - near[at + 2];
        value += isSquared ? c * c : Math.abs(c);
      }
      // Every point is written and only those inside are kept, which takes no branch.
      places[size] = k;
      separations[size] = value;
      size += +(value < bound);
    }
    near[own] = x;
    this.size = size;
  }

  /** Sorts the ball by buckets, then by insertion, and writes its nearest points to a row. */
  copyNearest({ width, indices, distances }: NeighborTable, row: number): void {
    const { size, places, separations, bucketStarts, sortedPlaces, sortedSeparations } = this;
    const perUnit = Math.min(Number.MAX_VALUE, BUCKETS / this.bound);
    for (let bucket = 0; bucket <= BUCKETS; bucket++) bucketStarts[bucket] = 0;
    for (let at = 0; at < size; at++) bucketStarts[(separations[at] * perUnit) | 0]++;
    for (let bucket = 0, total = 0; bucket <= BUCKETS; bucket++) {
      total += bucketStarts[bucket];
      bucketStarts[bucket] = total;
    }
    for (let at = 0; at < size; at++) {
      const bucket = (separations[at] * perUnit) | 0;
      bucketStarts[bucket]--;
      const to = bucketStarts[bucket];
      sortedPlaces[to] = places[at];
      sortedSeparations[to] = separations[at];
    }
    // Only the buckets up to that of the last neighbour need order.
    const last = (sortedSeparations[width - 1] * perUnit) | 0;
    for (let at = 1, end = last < BUCKETS ? bucketStarts[last + 1] : size; at < end; at++) {
      const place = sortedPlaces[at];
      const value = sortedSeparations[at];
      let to = at;
      for (; to > 0 && sortedSeparations[to - 1] > value; to--) {
        sortedPlaces[to] = sortedPlaces[to - 1];
        sortedSeparations[to] = sortedSeparations[to - 1];
      }
      sortedPlaces[to] = place;
      sortedSeparations[to] = value;
    }
    const { order } = this.tree;
    for (let at = 0; at < width; at++) {
      indices[row * width + at] = order[this.nearPlaces[sortedPlaces[at]]];
      distances[row * width + at] = sortedSeparations[at];
    }
  }

  /** One walk of the tree serves all the points of a leaf: the leaf, then each ancestor's sibling. */
  private surround(leaf: number, bound: number): void {
    this.leaf = leaf;
    this.nearBound = bound;
    this.nearCount = 0;
    this.gather(leaf);
    for (let node = leaf; node > 1; node >>= 1) this.gather(node ^ 1);
  }

  private gather(node: number): void {
    const { tree, near, nearPlaces, nearBound, leaf } = this;
    if (this.nearCount > ROOM * this.capacity || gapBetweenBoxes(tree, node, leaf) >= nearBound)
      return;
    if (node < tree.firstLeaf) {
      this.gather(2 * node);
      this.gather(2 * node + 1);
      return;
    }
    const { boxes, points } = tree;
    const { coordinates, dimensions } = points;
    const { isSquared } = this;
    const box = 2 * leaf * dimensions;
    let count = this.nearCount;
    for (let j = tree.starts[node], end = tree.ends[node]; j < end; j++) {
      let total = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        const value = coordinates[j * dimensions + axis];
        near[BALL_DIMENSIONS * count + axis] = value;
        const gap = gapToInterval(value, boxes[box + 2 * axis], boxes[box + 2 * axis + 1]);
        total += isSquared ? gap * gap : gap;
      }
      // As in `fill`, keeping a point by arithmetic avoids a branch that cannot be predicted.
      nearPlaces[count] = j;
      count += +(total < nearBound);
    }
    this.nearCount = count;
  }
}
