/**
 * Where most items come with a few copies, each fitted item has a neighbour far nearer than a new item
 * will. Measured as usual, every new item would then look strange.
 */
import type { Dissimilarities } from '../dissimilarity/types';
import { createRandom } from '../math/random';
import { createTable, offer } from '../neighbors/table';
import type { NeighborTable } from '../neighbors/types';
import { quantilesOf, spacingsOf, type References } from './novelty';
import { SEARCH_WIDTH } from './vote';

/** An item with more copies than this is a value that recurs, and new items will repeat it too. */
const MOST_COPIES = 32;

/** An item's copies are this many times nearer than the next item of its cluster. */
const NEARER = 4;

/**
 * Copies are common if over this share of the items have some. On a line, chance alone gives up to a
 * third of the items such a near neighbour, and a smaller share does little harm.
 */
const COMMON_SHARE = 0.4;

/** In few dimensions every item is a reference, and searching more than this would outlast the rest of `createModel`. */
const MOST_REFERENCES = 50_000;

/** The quantiles of strangeness where no item sees its own copies, or `null` where copies are rare. */
export function quantilesWithoutCopies(
  source: Dissimilarities,
  { items, probes }: References,
  labels: Int32Array,
): Float64Array | null {
  if (items.length <= MOST_COPIES + SEARCH_WIDTH || items.length > MOST_REFERENCES) return null;
  const table = source.select(items).nearest(MOST_COPIES + SEARCH_WIDTH, createRandom(0), () => {});
  const labelOf = (place: number) => labels[items[place]];
  const copies = probes.map((row) => copiesIn(table, row, labelOf));
  if (copies.filter((count) => count > 0).length <= COMMON_SHARE * probes.length) return null;

  const { width, indices, distances } = table;
  const beyondCopies = createTable(items.length, SEARCH_WIDTH);
  probes.forEach((row, k) => {
    for (let p = row * width + copies[k]; p < (row + 1) * width && indices[p] >= 0; p++) {
      offer(beyondCopies, row, indices[p], distances[p]);
    }
  });
  return quantilesOf(beyondCopies, probes, spacingsOf(table, items.length));
}

/**
 * How many of a row's neighbours are copies: those before the last jump in distance. A jump to another
 * cluster does not count, since it only shows that the item's own cluster is small.
 */
function copiesIn(
  { width, indices, distances }: NeighborTable,
  row: number,
  labelOf: (place: number) => number,
) {
  for (let count = Math.min(MOST_COPIES, width - 1); count > 0; count--) {
    const next = row * width + count;
    const isJump = indices[next] >= 0 && distances[next] > NEARER * distances[next - 1];
    if (isJump && labelOf(indices[next]) === labelOf(row)) return count;
  }
  return 0;
}
