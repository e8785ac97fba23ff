import { KERNEL_BYTES } from './kernel-bytes.generated.js';
import { plainRoutines } from './plain-kernel.js';
import type { Kernel, KernelArrays, KernelRoutines, Shape } from './types.js';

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

export const PAGE_BYTES = 65536;

interface Exports extends Omit<KernelRoutines, 'prepare'> {
  locate(manhattan: number, rowBytes: number, ...offsets: number[]): void;
  prepare(count: number): void;
}

/** Compiled on first use; `null` where WebAssembly SIMD is missing or forbidden. */
let compiled: WebAssembly.Module | null | undefined;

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

export function compile(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
}

/** The compiled routines on a memory. `aim` has them use other members and another output. */
export function inWebAssembly(
  shape: Shape,
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
) {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const { locate, prepare, measure, compare } = exports as unknown as Exports;
  const { stride, sumsAt, limitsAt, membersAt, outputAt } = layoutOf(shape);
  const aim = (members: number, output: number) =>
    locate(+(shape.norm === 'manhattan'), 2 * stride, sumsAt, limitsAt, members, output);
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
  try {
    if (compiled === undefined) {
      // Set first, so that a page which forbids compiling sees one violation and not many.
      compiled = null;
      compiled = compile(KERNEL_BYTES);
    }
    if (!compiled) return null;
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    return inWebAssembly(shape, compiled, memory);
  } catch {
    return null;
  }
}
