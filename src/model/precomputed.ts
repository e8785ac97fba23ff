/** New items that come as dissimilarities to the fitted ones. */
import { MacrostateError } from '../api/errors';
import { forEachListed, readLists } from '../input/lists';
import { DissimilarityCheck } from '../input/rounding';
import { cellName, fullRow, readTable, type Table } from '../input/rows';
import type { PairVisitor } from '../math/sparse';
import { createTable, offer, reachOf } from '../neighbors/table';
import { SEARCH_WIDTH, type Surroundings } from './vote';

/**
 * Reads full rows, or `{ neighbors }` whose indices are fitted items.
 *
 * @param placeOf The place of each fitted item among the anchors, or −1.
 */
export function readSurroundings(items: unknown, placeOf: Int32Array): Surroundings {
  const { neighbors } = Object(items) as { neighbors?: unknown };
  const lists = neighbors ? readLists(neighbors) : null;
  const rows = lists?.distances ?? readTable(items, 'items');
  const originals = new Int32Array(rows.length).fill(-1);
  const nearest = createTable(rows.length, SEARCH_WIDTH);
  const add: PairVisitor = (i, item, dissimilarity) => {
    if (dissimilarity === 0 && originals[i] < 0) originals[i] = item;
    if (dissimilarity < reachOf(nearest, i) && placeOf[item] >= 0) {
      offer(nearest, i, placeOf[item], dissimilarity);
    }
  };
  const { length } = placeOf;
  (lists ? forEachListed(lists, length, add) : forEachInRows(rows, length, add)).finish();
  return { originals, nearest };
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
