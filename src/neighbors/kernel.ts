import { KERNEL_BYTES } from './kernel-bytes.generated.js';
import { plainRoutines } from './plain-kernel.js';
import type { KernelArrays, KernelRoutines, PointSet } from './types.js';

export type Kernel = KernelArrays & KernelRoutines;

/** Two blocks of this many embeddings stay in a core's second-level cache while they are compared. */
export const BLOCK = 128;

/** The greatest 32-bit integer, which every score is under. */
export const NO_LIMIT = 2 ** 31 - 1;

/** 16-bit integers in a SIMD register. */
const LANES = 8;

/** A tile of four rows may read this far past the members, or write this far past the hits. */
const OVERHANG = 4;

const PAGE_BYTES = 65536;

interface CompiledRoutines extends Omit<KernelRoutines, 'prepare'> {
  prepare(manhattan: number, count: number, rowBytes: number, ...offsets: number[]): void;
}

/** Compiled on first use; `null` where WebAssembly SIMD is missing or forbidden. */
let compiled: WebAssembly.Module | null | undefined;

/** A kernel with room for `count` points: in WebAssembly if possible, or else in JavaScript. */
export function createKernel(count: number, dimensions: number, norm: PointSet['norm']): Kernel {
  const stride = LANES * Math.ceil(dimensions / LANES);
  const outputLength = 3 * BLOCK * BLOCK + OVERHANG;
  const selfOverlapsAt = 2 * stride * count;
  const limitsAt = selfOverlapsAt + 4 * count;
  const membersAt = limitsAt + 4 * count;
  const outputAt = membersAt + 4 * (count + OVERHANG);
  const bytes = outputAt + 4 * outputLength;

  const instance = instantiate(bytes);
  const buffer = instance?.buffer ?? new ArrayBuffer(bytes);
  const arrays: KernelArrays = {
    stride,
    coordinates: new Int16Array(buffer, 0, stride * count),
    limits: new Int32Array(buffer, limitsAt, count),
    members: new Int32Array(buffer, membersAt, count),
    output: new Int32Array(buffer, outputAt, outputLength),
  };
  if (!instance) return { ...arrays, ...plainRoutines(arrays, norm) };
  const { prepare, measure, compare } = instance.routines;
  const offsets = [selfOverlapsAt, limitsAt, membersAt, outputAt];
  return {
    ...arrays,
    prepare: () => prepare(Number(norm === 'manhattan'), count, 2 * stride, ...offsets),
    measure,
    compare,
  };
}

function instantiate(bytes: number): { buffer: ArrayBuffer; routines: CompiledRoutines } | null {
  try {
    if (compiled === undefined) {
      // Set first, so that a page which forbids compiling sees one violation and not many.
      compiled = null;
      compiled = new WebAssembly.Module(
        Uint8Array.from(atob(KERNEL_BYTES), (c) => c.charCodeAt(0)),
      );
    }
    if (!compiled) return null;
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { buffer: memory.buffer, routines: exports as unknown as CompiledRoutines };
  } catch {
    return null;
  }
}
