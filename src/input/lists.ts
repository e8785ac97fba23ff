/** The rows that a vector index returns, for a fit or for a prediction. */
import { describe, MacrostateError } from '../api/errors';
import { rowsBetweenReports, type Checkpoint } from '../api/options';
import type { NeighborKind } from '../api/types';
import type { PairVisitor } from '../math/sparse';
import { DissimilarityCheck } from './rounding';
import { cellName, fullRow, invalidValue, readTable, type Table } from './rows';

/** `{ indices, distances, kind }`, whose cells are not checked yet. */
export interface Lists {
  indices: Table;
  distances: Table;
  kind: NeighborKind;
}

const KINDS: readonly unknown[] = ['distance', 'squared', 'similarity'];

export function readLists(neighbors: unknown): Lists {
  const given = Object(neighbors) as Record<string, unknown>;
  const { kind = 'distance' } = given;
  if (!KINDS.includes(kind)) {
    const message = `neighbors.kind must be ${KINDS.map(describe).join(' or ')}, not ${describe(kind)}.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  const indices = readTable(given.indices, 'neighbors.indices');
  const distances = readTable(given.distances, 'neighbors.distances');
  if (distances.length !== indices.length) {
    const message = `neighbors has ${indices.length} rows of indices but ${distances.length} of distances.`;
    throw new MacrostateError('INVALID_INPUT', message);
  }
  return { indices, distances, kind: kind as NeighborKind };
}

/** −1 marks an empty place, and USearch pads a short row with the key 0n at the distance NaN. */
export function isEmptyPlace(index: unknown, distance: unknown): boolean {
  return Number(index) < 0 || (index === 0n && Number.isNaN(distance));
}

/**
 * Visits each row's neighbours in their order, with the dissimilarity of each. The indices count
 * `itemCount` items. It returns the check of the values, which the caller must finish.
 */
export function forEachListed(
  { indices, distances, kind }: Lists,
  itemCount: number,
  visit: PairVisitor,
  checkpoint?: Checkpoint,
): DissimilarityCheck {
  const check = new DissimilarityCheck((i, k) => cellName(distances.name, i, k), kind);
  const step = rowsBetweenReports(indices.row(0).length);
  for (let i = 0; i < indices.length; i++) {
    if (i % step === step - 1) checkpoint?.(i / indices.length);
    const indexRow = indices.row(i);
    const distanceRow = fullRow(distances, i, indexRow.length);
    for (let k = 0; k < indexRow.length; k++) {
      const cell = indexRow[k];
      const j = typeof cell === 'bigint' ? Number(cell) : (cell as number);
      if (!Number.isInteger(j) || j < -1 || j >= itemCount) {
        const expected = `an index must be a whole number from 0 to ${itemCount - 1}, or −1 for none`;
        throw invalidValue(cellName(indices.name, i, k), cell, expected);
      }
      if (isEmptyPlace(cell, distanceRow[k])) continue;
      const value = check.read(distanceRow[k], i, k);
      visit(i, j, kind === 'squared' ? Math.sqrt(value) : value);
    }
  }
  return check;
}
