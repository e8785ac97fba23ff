/** The links between items, and how far the neighbourhoods at their ends overlap. */
import type { Checkpoint } from '../../../api/options';
import { CHECKPOINT_ROWS, rowSums, type SparseMatrix } from '../../../math/sparse';
import type { NeighborTable } from '../../../neighbors/types';

/** The strengths of a table's entries, plus their transpose. A row starts with the state's own entries. */
export function linksOf(table: NeighborTable, strengths: Float32Array): SparseMatrix {
  const { width, indices } = table;
  const size = indices.length / width;
  const { mirrors, own, others } = mirrorsOf(table, strengths);
  const rowStart = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) rowStart[i + 1] = rowStart[i] + own[i] + others[i];
  const columns = new Int32Array(rowStart[size]);
  const values = new Float64Array(rowStart[size]);
  // The next free place in each row for a link that only the other end lists.
  const tails = own.map((count, i) => rowStart[i] + count);
  for (let i = 0; i < size; i++) {
    for (let p = i * width, end = p + width, place = rowStart[i]; p < end; p++) {
      if (strengths[p] === 0) continue;
      const j = indices[p];
      columns[place] = j;
      if (mirrors[p] > 0) {
        values[place] = strengths[p] + strengths[j * width + mirrors[p] - 1];
      } else {
        values[place] = strengths[p];
        columns[tails[j]] = i;
        values[tails[j]] = strengths[p];
        tails[j]++;
      }
      place++;
    }
  }
  return { size, rowStart, columns, values };
}

/**
 * For each entry, the rank from 1 at which its neighbour links back, or 0. For each state, how many
 * links are its `own`, and how many `others` have to it that it does not return.
 */
function mirrorsOf({ width, indices }: NeighborTable, strengths: Float32Array) {
  const size = indices.length / width;
  const mirrors = new Uint8Array(indices.length);
  const own = new Int32Array(size);
  const others = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    for (let rank = 0, p = i * width; rank < width; rank++, p++) {
      if (strengths[p] === 0) continue;
      own[i]++;
      const j = indices[p];
      if (j > i) {
        const first = j * width;
        const end = first + width;
        let q = first;
        while (q < end && indices[q] !== i) q++;
        if (q < end && strengths[q] > 0) {
          mirrors[p] = q - first + 1;
          mirrors[q] = rank + 1;
        }
      }
      // Adding the test as 0 or 1 avoids a branch that the processor could not predict.
      others[j] += +(mirrors[p] === 0);
    }
  }
  return { mirrors, own, others };
}

/** Added to every overlap, so that none underflows to 0 in single precision. */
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
      const excessLength = last - q - (end - start);
      if (excessLength > 0 || (excessLength === 0 && j > i)) continue;
      let shared = row[j] * selves[j];
      for (; columns[q] !== i; q++) shared += row[columns[q]] * values[q];
      const mirror = q;
      for (; q < last; q++) shared += row[columns[q]] * values[q];
      const overlap = shared / (norms[i] * norms[j]) + LEAST_OVERLAP;
      overlaps[p] = overlap;
      overlaps[mirror] = overlap;
    }
    row[i] = 0;
    for (let p = start; p < end; p++) row[columns[p]] = 0;
  }
  return overlaps;
}

/** Each state's strongest link, and the length of its row with that link added as its own. */
function normsOf({ size, rowStart, columns, values }: SparseMatrix, inverses: Float64Array) {
  const selves = new Float64Array(size);
  const norms = new Float64Array(size);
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
