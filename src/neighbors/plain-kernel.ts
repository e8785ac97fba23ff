import type { KernelArrays, KernelRoutines, PointSet } from './types';

/** The kernel's routines in JavaScript, for where WebAssembly is missing or forbidden. */
export function plainRoutines(arrays: KernelArrays, norm: PointSet['norm']): KernelRoutines {
  const { stride, coordinates, limits, members, output } = arrays;
  const score = norm === 'euclidean' ? sumOfSquares : sumOfMagnitudes;
  return {
    prepare: () => undefined,

    measure(point, start, end) {
      for (let place = start; place < end; place++) {
        output[place - start] = score(coordinates, point * stride, members[place] * stride, stride);
      }
    },

    // Rows go four at a time, as in WebAssembly: the order of the hits decides ties.
    compare(rowStart, rowEnd, columnStart, columnEnd) {
      let hits = 0;
      for (let tile = rowStart; tile < rowEnd; tile += 4) {
        for (let column = Math.max(columnStart, tile + 1); column < columnEnd; column++) {
          const j = members[column];
          for (let row = tile; row < Math.min(tile + 4, rowEnd, column); row++) {
            const i = members[row];
            const value = score(coordinates, i * stride, j * stride, stride);
            if (value >= limits[i] && value >= limits[j]) continue;
            output[3 * hits] = i;
            output[3 * hits + 1] = j;
            output[3 * hits + 2] = value;
            hits++;
          }
        }
      }
      return hits;
    },
  };
}

function sumOfSquares(values: Int16Array, i: number, j: number, length: number): number {
  let sum = 0;
  for (const end = i + length; i < end; i += 4, j += 4) {
    const a = values[i] - values[j];
    const b = values[i + 1] - values[j + 1];
    const c = values[i + 2] - values[j + 2];
    const d = values[i + 3] - values[j + 3];
    sum = (sum + Math.imul(a, a) + Math.imul(b, b) + Math.imul(c, c) + Math.imul(d, d)) | 0;
  }
  return sum;
}

function sumOfMagnitudes(values: Int16Array, i: number, j: number, length: number): number {
  let sum = 0;
  for (const end = i + length; i < end; i++, j++) sum += Math.abs(values[i] - values[j]);
  return sum;
}
