/** Decides which neighbour searches are shared among threads, and makes their kernels. */
import { descentCost, exhaustiveCost } from '../neighbors/cost';
import { compile, inWebAssembly, PAGE_BYTES } from '../neighbors/kernel';
import { SHARED_KERNEL_BYTES } from '../neighbors/kernel-bytes.generated';
import type { KernelSharer } from '../neighbors/types';
import { Ring, sharedBytes, type SharedKernel } from './ring';

/** Starting threads repays itself on a search that is expected to take this many nanoseconds. */
const WORTH_SHARING = 2e8;

/** `offer` passes a kernel on to the helpers. They may come late, or never. */
export function kernelSharer(
  offer: (kernel: SharedKernel) => void,
  leastCost = WORTH_SHARING,
): KernelSharer {
  let ring: Ring | undefined;
  return (shape) => {
    if (shape.count * Math.min(exhaustiveCost(shape), descentCost(shape)) < leastCost) return null;
    ring?.close();
    try {
      const pages = Math.ceil(sharedBytes(shape) / PAGE_BYTES);
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
      const shared = { shape, module: compile(SHARED_KERNEL_BYTES), memory };
      const own = (ring = new Ring(shared));
      const { arrays, routines } = inWebAssembly(shape, shared.module, memory);
      offer(shared);
      return { ...arrays, ...routines, comparisons: (receive) => own.comparisons(receive) };
    } catch {
      // The page is not isolated, or forbids WebAssembly. One thread gives the same answer.
      return null;
    }
  };
}
