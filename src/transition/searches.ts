/** The searches behind Γ. Each round of pruning lacks only a few more states, so all rounds share them. */
import { enforceLimit, LIMITS } from '../api/limits';
import type { Checkpoint } from '../api/options';
import type { Dissimilarities } from '../dissimilarity/types';
import type { Random } from '../math/random';
import { PairList } from '../math/sparse';
import { invert } from '../math/vectors';
import type { NeighborTable } from '../neighbors/types';

export const ADVICE = "Use method: 'adaptive', which links each item to a few neighbours only.";

/** The neighbours that are listed for each state, so that one is left when the nearest are pruned. */
const LISTED = 4;

export class Searches {
  private table?: NeighborTable;
  private pairs = new PairList();
  /** The states of the first search for pairs, and the radius of the last. */
  private searched?: Int32Array;
  private radius = -Infinity;

  constructor(private readonly whole: Dissimilarities) {}

  get size(): number {
    return this.whole.size;
  }

  /** The dissimilarity from each of the `kept` states to the nearest other of them. */
  nearestAmong(kept: Int32Array, random: Random, checkpoint: Checkpoint): Float64Array {
    this.table ??= this.whole.nearest(LISTED, random, checkpoint);
    const { width, indices, distances } = this.table;
    const placeOf = invert(kept, this.whole.size);
    const nearest = new Float64Array(kept.length);
    for (let k = 0; k < kept.length; k++) {
      const end = (kept[k] + 1) * width;
      let p = kept[k] * width;
      while (p < end && indices[p] >= 0 && placeOf[indices[p]] < 0) p++;
      if (p === end) return this.whole.select(kept).nearest(1, random, checkpoint).distances;
      nearest[k] = distances[p];
    }
    return nearest;
  }

  /**
   * At least the pairs of `kept` states that lie within a radius, by their numbers in the whole.
   * A later call may keep only states that the first one kept.
   */
  pairsAmong(kept: Int32Array, radius: number, checkpoint: Checkpoint): PairList {
    if (radius <= this.radius) return this.pairs;
    this.searched ??= kept;
    this.radius = radius;
    this.pairs = new PairList();
    const { searched, pairs } = this;
    const keep = (i: number, j: number, distance: number) => {
      if (pairs.length === LIMITS.paperPairs)
        enforceLimit(pairs.length + 1, LIMITS.paperPairs, 'or more linked pairs', ADVICE);
      pairs.push(searched[i], searched[j], distance);
    };
    this.whole.select(searched).forEachPairWithin(radius, keep, checkpoint);
    return pairs;
  }
}
