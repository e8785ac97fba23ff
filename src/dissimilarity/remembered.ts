import { PairList, type PairVisitor } from '../math/sparse';
import { invert } from '../math/vectors';
import { createTable, offer, reachOf } from '../neighbors/table';
import type { NeighborTable } from '../neighbors/types';
import type { Dissimilarities } from './types';

/** Neighbours that are listed beyond those asked for, to stand in for any that a selection lacks. */
const SPARE = 3;

/** The same D, for many selections that each lack only a few items. They share the searches of the whole. */
export function remembered(whole: Dissimilarities): Dissimilarities {
  let listed: NeighborTable | undefined;
  let [pairs, searched] = [new PairList(), -Infinity];
  const select = (items: Int32Array): Dissimilarities => {
    const [own, placeOf] = [whole.select(items), invert(items, whole.size)];
    return {
      ...own,

      nearest(width, random, checkpoint) {
        listed ??= whole.nearest(width + SPARE, random, checkpoint);
        const table = createTable(items.length, width);
        for (let row = 0; row < items.length; row++) {
          for (let p = items[row] * listed.width, end = p + listed.width; p < end; p++) {
            const place = placeOf[listed.indices[p]] ?? -1;
            if (place >= 0) offer(table, row, place, listed.distances[p]);
          }
          if (reachOf(table, row) === Infinity) return own.nearest(width, random, checkpoint);
        }
        return table;
      },

      forEachPairWithin(radius, visit, checkpoint) {
        const serve: PairVisitor = (i, j, distance) => {
          if (distance <= radius && placeOf[i] >= 0 && placeOf[j] >= 0)
            visit(placeOf[i], placeOf[j], distance);
        };
        if (radius <= searched) return pairs.forEach(serve, checkpoint);
        [pairs, searched] = [new PairList(), radius];
        const keep: PairVisitor = (i, j, distance) => {
          pairs.push(i, j, distance);
          serve(i, j, distance);
        };
        whole.forEachPairWithin(radius, keep, checkpoint);
      },
    };
  };
  return { ...whole, select };
}
