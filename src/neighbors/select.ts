/**
 * Hoare's selection among the rows `start` to `end` − 1 of a flat array, whose labels move with them.
 * The row that belongs at `rank` by the given column ends there, with none greater before it and
 * none less after it. Both scans stop at ties, so equal values split evenly.
 */
export function select(
  values: Float64Array,
  columns: number,
  column: number,
  labels: Int32Array,
  start: number,
  end: number,
  rank: number,
): void {
  let left = start;
  let right = end - 1;
  // Rows that are already divided at their middle find the pivot at once. After that, pivots are
  // taken at steps of the golden ratio, so that no periodic pattern in the data gives bad ones throughout.
  for (let share = 0.5; left < right; share = (share + 0.618034) % 1) {
    const pivot = values[(left + Math.ceil(share * (right - left))) * columns + column];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i * columns + column] < pivot) i++;
      while (values[j * columns + column] > pivot) j--;
      if (i > j) break;
      swap(values, columns, labels, i, j);
      i++;
      j--;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
}

function swap(
  values: Float64Array,
  columns: number,
  labels: Int32Array,
  i: number,
  j: number,
): void {
  const label = labels[i];
  labels[i] = labels[j];
  labels[j] = label;
  for (let column = 0; column < columns; column++) {
    const value = values[i * columns + column];
    values[i * columns + column] = values[j * columns + column];
    values[j * columns + column] = value;
  }
}
