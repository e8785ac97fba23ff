import { compiled, exportsOf, memoryOf } from '../math/wasm';
import { KERNEL_BYTES } from './kernel-bytes.generated';
import { plainRoutines } from './plain-kernel';
import type { Kernel, KernelArrays, KernelRoutines, Shape } from './types';

/** Two blocks of this many embeddings stay in a core's second-level cache while they are compared. */
export const BLOCK = 128;

/** The greatest 32-bit integer, which every score is under. */
export const NO_LIMIT = 2 ** 31 - 1;

/** 16-bit integers in a SIMD register. */
const LANES = 8;

/** A tile of four rows may read this far past the members, or write this far past the hits. */
export const OVERHANG = 4;

export const OUTPUT_LENGTH = 3 * BLOCK * BLOCK + OVERHANG;

/** The compiled routines keep this many sums for each point. */
const SUMS = 8;

interface Exports extends Omit<KernelRoutines, 'prepare'> {
  locate(manhattan: number, rowBytes: number, ...offsets: number[]): void;
  prepare(count: number): void;
}

/** A kernel for one thread: in WebAssembly if possible, or else in JavaScript. */
export function createKernel(shape: Shape): Kernel {
  const { bytes } = layoutOf(shape);
  const { arrays, routines } = instantiate(shape, bytes) ?? inJavaScript(shape, bytes);
  return {
    ...arrays,
    ...routines,
    comparisons: (receive) => ({
      add: (...ranges) => receive(arrays.output, routines.compare(...ranges)),
      finish() {},
    }),
  };
}

/** Where each array starts in a kernel's memory, and where the last ends. */
export function layoutOf({ count, dimensions }: Shape) {
  const stride = LANES * Math.ceil(dimensions / LANES);
  const sumsAt = 2 * stride * count;
  const limitsAt = sumsAt + 4 * SUMS * count;
  const membersAt = limitsAt + 4 * count;
  const outputAt = membersAt + 4 * (count + OVERHANG);
  return { stride, sumsAt, limitsAt, membersAt, outputAt, bytes: outputAt + 4 * OUTPUT_LENGTH };
}

/** The compiled routines on a memory. `aim` has them use other members and another output. */
export function inWebAssembly(
  shape: Shape,
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
) {
  const { locate, prepare, measure, compare } = exportsOf<Exports>(module, memory);
  const { stride, sumsAt, limitsAt, membersAt, outputAt } = layoutOf(shape);
  const isManhattan = shape.norm === 'manhattan' ? 1 : 0;
  const aim = (members: number, output: number) =>
    locate(isManhattan, 2 * stride, sumsAt, limitsAt, members, output);
  aim(membersAt, outputAt);
  const routines: KernelRoutines = { prepare: () => prepare(shape.count), measure, compare };
  return { arrays: arraysIn(shape, memory.buffer), routines, aim };
}

function inJavaScript(shape: Shape, bytes: number) {
  const arrays = arraysIn(shape, new ArrayBuffer(bytes));
  return { arrays, routines: plainRoutines(arrays, shape.norm) };
}

function arraysIn(shape: Shape, buffer: ArrayBufferLike): KernelArrays {
  const { stride, limitsAt, membersAt, outputAt } = layoutOf(shape);
  return {
    stride,
    coordinates: new Int16Array(buffer, 0, stride * shape.count),
    limits: new Int32Array(buffer, limitsAt, shape.count),
    members: new Int32Array(buffer, membersAt, shape.count),
    output: new Int32Array(buffer, outputAt, OUTPUT_LENGTH),
  };
}

function instantiate(shape: Shape, bytes: number) {
  const module = compiled(KERNEL_BYTES);
  const memory = module && memoryOf(bytes);
  return module && memory && inWebAssembly(shape, module, memory);
}
