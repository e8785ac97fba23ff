/** Dissimilarities among many wide points, which stay in the caller's rows. A copy could take gigabytes. */
import { compose, leadersOf } from '../math/groups';
import { Sorter } from '../math/order';
import { gather, invert } from '../math/vectors';
import { evenSample, measurerOf, selectRows, stored } from '../neighbors/rows';
import { isWide, nearestAmongWide } from '../neighbors/search';
import type { PointRows } from '../neighbors/types';
import { groupEqualRows, hashesOf } from './copies';
import { geometric, inUnitsOf, type Gauge } from './geometric';
import { roundedColumns } from './rounding';
import type { Dissimilarities } from './types';

/** This many rows show whether a column is rounded. */
const ROUNDING_SAMPLE = 1000;

export function wide(points: PointRows, gauge: Gauge): Dissimilarities {
  const between = measurerOf(points);
  const copied = () => geometric(stored(points), gauge);
  return {
    size: points.count,
    isSquared: gauge.isSquared ?? false,
    between: (i, j) => gauge.toDissimilarity(between(i, j)),
    select: (items) => wide(selectRows(points, items), gauge),
    forEachPairWithin: (...search) => copied().forEachPairWithin(...search),

    nearest(width, random, checkpoint) {
      if (!isWide(points, width)) return copied().nearest(width, random, checkpoint);
      return inUnitsOf(gauge, nearestAmongWide(points, width, random, checkpoint));
    },

    unrounded(spacing, tolerance, random) {
      const sample = stored(evenSample(points, ROUNDING_SAMPLE));
      if (roundedColumns(sample, gauge.toDistance(spacing), tolerance).length === 0) return null;
      return copied().unrounded?.(spacing, tolerance, random) ?? null;
    },

    // The points go in the order of their hashes, so that nothing depends on the caller's order.
    mergeCopies(checkpoint) {
      const hashes = hashesOf(points, checkpoint);
      const copies = groupEqualRows(hashes, between);
      const leaders = leadersOf(copies);
      const order = new Sorter(leaders.length).risingOrder(gather(hashes, leaders));
      return {
        distinct: wide(selectRows(points, compose(order, leaders)), gauge),
        placeOf: compose(copies.groupOf, invert(order, order.length)),
      };
    },
  };
}
