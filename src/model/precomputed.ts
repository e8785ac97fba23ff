/** New items that come as dissimilarities to the fitted ones. */
import { MacrostateError } from '../api/errors';
import { forEachListed, readLists } from '../input/lists';
import { DissimilarityCheck } from '../input/rounding';
import { cellName, fullRow, readTable, type Table } from '../input/rows';
import type { PairVisitor } from '../math/sparse';
import { createTable, offer, reachOf } from '../neighbors/table';
import type { NeighborTable } from '../neighbors/types';
import { meanDistance, meanNearby } from './novelty';
import { SEARCH_WIDTH, VOTERS, type Surroundings } from './vote';

/**
 * One familiar item in twenty lies farther from its voters than some share of their reach, which
 * runs from 0.35 in a plane to 0.85 for texts. This is that of images, between the two.
 */
const UNUSUAL_SHARE = 0.65;

/** The odds of novelty grow as this power of the distance, so typical images score about 0.5. */
const STEEPNESS = 12;

/** The odds of a novelty of 0.95. */
const UNUSUAL_ODDS = 19;

/**
 * Reads full rows, or `{ neighbors }` whose indices are fitted items. `amongAll` lists the nearest
 * fitted items, be they anchors or not.
 *
 * @param placeOf The place of each fitted item among the anchors, or −1.
 */
export function readSurroundings(
  items: unknown,
  placeOf: Int32Array,
): Surroundings & { amongAll: NeighborTable } {
  const { neighbors } = Object(items) as { neighbors?: unknown };
  const lists = neighbors ? readLists(neighbors) : null;
  const rows = lists?.distances ?? readTable(items, 'items');
  const originals = new Int32Array(rows.length).fill(-1);
  const nearest = createTable(rows.length, SEARCH_WIDTH);
  const amongAll = createTable(rows.length, SEARCH_WIDTH);
  const add: PairVisitor = (i, item, dissimilarity) => {
    if (dissimilarity === 0 && originals[i] < 0) originals[i] = item;
    offer(amongAll, i, item, dissimilarity);
    if (dissimilarity < reachOf(nearest, i) && placeOf[item] >= 0) {
      offer(nearest, i, placeOf[item], dissimilarity);
    }
  };
  const { length } = placeOf;
  const check = lists ? forEachListed(lists, length, add) : forEachInRows(rows, length, add);
  check.finish();
  return { originals, nearest, amongAll };
}

/**
 * An estimate of novelty for a saved model that has neither points nor a scale of novelty. Its
 * reaches are all that it knows of how far apart familiar items lie.
 */
export function noveltyByReach(nearest: NeighborTable, reaches: Float64Array): number[] {
  return Array.from({ length: nearest.indices.length / nearest.width }, (_, row) => {
    const distance = meanDistance(nearest, row, VOTERS);
    if (distance === 0) return 0;
    if (distance === Infinity) return 1;
    const share = distance / meanNearby(nearest, row, reaches);
    return 1 - 1 / (1 + UNUSUAL_ODDS * (share / UNUSUAL_SHARE) ** STEEPNESS);
  });
}

function forEachInRows(rows: Table, fittedCount: number, visit: PairVisitor): DissimilarityCheck {
  if (rows.row(0).length !== fittedCount) {
    throw new MacrostateError(
      'INVALID_INPUT',
      `items: row 0 has ${rows.row(0).length} values. This model has no points, so each row ` +
        `must hold the dissimilarities to all ${fittedCount} fitted items.`,
    );
  }
  const check = new DissimilarityCheck((i, k) => cellName(rows.name, i, k));
  for (let i = 0; i < rows.length; i++) {
    const row = fullRow(rows, i, fittedCount);
    for (let k = 0; k < fittedCount; k++) visit(i, k, check.read(row[k], i, k));
  }
  return check;
}
