/** Decides which neighbour searches are shared among threads, and makes their kernels. */
import { compiled, PAGE_BYTES } from '../math/wasm';
import { descentCost, exhaustiveCost } from '../neighbors/cost';
import { inWebAssembly } from '../neighbors/kernel';
import { SHARED_KERNEL_BYTES } from '../neighbors/kernel-bytes.generated';
import type { HitReceiver, KernelSharer } from '../neighbors/types';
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
    const module = compiled(SHARED_KERNEL_BYTES);
    if (!module) return null;
    try {
      const pages = Math.ceil(sharedBytes(shape) / PAGE_BYTES);
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
      const shared = { shape, module, memory };
      const own = new Ring(shared);
      const { arrays, routines } = inWebAssembly(shape, module, memory);
      // The helpers serve one ring at a time, and a search may return to an earlier kernel.
      const callHelpers = () => {
        ring?.close();
        ring = own;
        own.open();
        offer(shared);
      };
      callHelpers();
      const comparisons = (receive: HitReceiver) => {
        if (ring !== own) callHelpers();
        return own.comparisons(receive);
      };
      return { ...arrays, ...routines, comparisons };
    } catch {
      // The page is not isolated. One thread gives the same answer.
      return null;
    }
  };
}
