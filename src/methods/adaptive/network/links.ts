/** The links between items, and how far the neighbourhoods at their ends overlap. */
import type { Checkpoint } from '../../../api/options';
import { CHECKPOINT_ROWS, rowSums, type SparseMatrix } from '../../../math/sparse';
import type { NeighborTable } from '../../../neighbors/types';

/** The strengths of a table's entries, plus their transpose. */
export function linksOf({ width, indices }: NeighborTable, strengths: Float32Array): SparseMatrix {
  const size = indices.length / width;
  const { starts, entries } = entriesNaming(indices, strengths, size);
  const rowStart = new Int32Array(size + 1);
  // Only the pages that are written to take up memory.
  const columns = new Int32Array(2 * entries.length);
  const values = new Float64Array(columns.length);
  const placeOf = new Int32Array(size).fill(-1);
  let length = 0;
  for (let i = 0; i < size; i++) {
    const first = length;
    for (let p = i * width, end = p + width; p < end; p++) {
      if (strengths[p] === 0) continue;
      columns[length] = indices[p];
      values[length] = strengths[p];
      placeOf[indices[p]] = length++;
    }
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const j = (entries[k] / width) | 0;
      // Whether the link is new cannot be foreseen, so it is used as a mask and not as a branch.
      const isNew = (placeOf[j] - first) >> 31;
      const place = (length & isNew) | (placeOf[j] & ~isNew);
      columns[place] = j;
      values[place] += strengths[entries[k]];
      length -= isNew;
    }
    rowStart[i + 1] = length;
  }
  return {
    size,
    rowStart,
    columns: columns.subarray(0, length),
    values: values.subarray(0, length),
  };
}

/** The places of the entries that link to item i fill `entries` from `starts[i]` on. */
function entriesNaming(indices: Int32Array, strengths: Float32Array, size: number) {
  const starts = new Int32Array(size + 1);
  for (let p = 0; p < indices.length; p++) if (strengths[p] > 0) starts[indices[p]]++;
  for (let i = 0; i < size; i++) starts[i + 1] += starts[i];
  const entries = new Int32Array(starts[size]);
  for (let p = indices.length - 1; p >= 0; p--) {
    if (strengths[p] > 0) entries[--starts[indices[p]]] = p;
  }
  return { starts, entries };
}

/** No overlap counts for less, which keeps it within single precision however unequal the links. */
const LEAST_OVERLAP = 1e-30;

/**
 * The cosine between the places that one step leads to from the two ends of each link. Links inside
 * a cluster share neighbours and links between clusters seldom do. A state counts as its own
 * strongest neighbour, and a hub as a weak one.
 */
export function overlapsOf(links: SparseMatrix, checkpoint: Checkpoint): Float32Array {
  const { size, rowStart, columns, values } = links;
  const inverses = rowSums(links).map((total) => 1 / total);
  const { selves, norms } = normsOf(links, inverses);
  const overlaps = new Float32Array(rowStart[size]);
  const row = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    if (i % CHECKPOINT_ROWS === 0) checkpoint(i / size);
    const start = rowStart[i];
    const end = rowStart[i + 1];
    for (let p = start; p < end; p++) row[columns[p]] = values[p] * inverses[columns[p]];
    row[i] = selves[i] * inverses[i];
    for (let p = start; p < end; p++) {
      const j = columns[p];
      const last = rowStart[j + 1];
      let q = rowStart[j];
      // Each link is measured once, along the shorter of its rows, so that a hub costs no square.
      if ((last - q - (end - start) || j - i) > 0) continue;
      let shared = row[j] * selves[j];
      for (; columns[q] !== i; q++) shared += row[columns[q]] * values[q];
      const mirror = q;
      for (; q < last; q++) shared += row[columns[q]] * values[q];
      overlaps[p] = overlaps[mirror] = shared / (norms[i] * norms[j]) + LEAST_OVERLAP;
    }
    row[i] = 0;
    for (let p = start; p < end; p++) row[columns[p]] = 0;
  }
  return overlaps;
}

/** Each state's strongest link, and the length of its row with that link added as its own. */
function normsOf({ size, rowStart, columns, values }: SparseMatrix, inverses: Float64Array) {
  const [selves, norms] = [new Float64Array(size), new Float64Array(size)];
  for (let i = 0; i < size; i++) {
    let strongest = 0;
    let squares = 0;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      if (values[p] > strongest) strongest = values[p];
      squares += values[p] * values[p] * inverses[columns[p]];
    }
    selves[i] = strongest;
    norms[i] = Math.sqrt(squares + strongest * strongest * inverses[i]);
  }
  return { selves, norms };
}
