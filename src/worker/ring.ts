/**
 * A ring of comparisons in a kernel's shared memory. The thread that clusters adds them, any thread
 * claims and computes them, and the first receives the hits in order. So no result depends on who did what.
 */
import { BLOCK, inWebAssembly, layoutOf, OUTPUT_LENGTH, OVERHANG } from '../neighbors/kernel';
import type { Comparisons, HitReceiver, Shape } from '../neighbors/types';

/** Enough that a helper seldom runs dry while the hits of a slow comparison are received. */
const SLOTS = 64;

/** Waking a thread costs about as much as a small comparison, so it is done once for this many. */
const BATCH = 8;

// The places of the ring's counters.
const ADDED = 0;
const CLAIMED = 1;
const IS_CLOSED = 2;
/** Helpers sleep until this changes. */
const SIGNAL = 3;
const COUNTERS = 4;

// The places in a slot: the ranges of a comparison, its number of hits or −1, its members and its output.
const ROW_END = 0;
const COLUMN_START = 1;
const COLUMN_END = 2;
const HITS = 3;
const MEMBERS = 4;
const OUTPUT = MEMBERS + 2 * BLOCK + OVERHANG;
const SLOT_LENGTH = OUTPUT + OUTPUT_LENGTH;

/** What a thread needs to take part. All of it can be posted. */
export interface SharedKernel {
  shape: Shape;
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

/** The bytes of a kernel with a ring after it. */
export function sharedBytes(shape: Shape): number {
  return layoutOf(shape).bytes + 4 * (COUNTERS + SLOTS * SLOT_LENGTH);
}

export class Ring {
  private readonly kernel: ReturnType<typeof inWebAssembly>;
  private readonly counters: Int32Array;
  private readonly slots: Int32Array[];

  constructor({ shape, module, memory }: SharedKernel) {
    const { bytes } = layoutOf(shape);
    this.kernel = inWebAssembly(shape, module, memory);
    this.counters = new Int32Array(memory.buffer, bytes, COUNTERS);
    this.slots = Array.from(
      { length: SLOTS },
      (_, k) =>
        new Int32Array(memory.buffer, bytes + 4 * (COUNTERS + k * SLOT_LENGTH), SLOT_LENGTH),
    );
  }

  /** Computes comparisons as they come, until the ring is closed. */
  help(): void {
    const { counters } = this;
    for (;;) {
      const signal = Atomics.load(counters, SIGNAL);
      if (this.computeNext()) continue;
      if (Atomics.load(counters, IS_CLOSED)) return;
      Atomics.wait(counters, SIGNAL, signal);
    }
  }

  /** Makes helpers that arrive from now on stay and wait for work. */
  open(): void {
    Atomics.store(this.counters, IS_CLOSED, 0);
  }

  /** Lets the helpers go. The ring still works without them. */
  close(): void {
    Atomics.store(this.counters, IS_CLOSED, 1);
    this.wake();
  }

  /** Only one set of comparisons may be unfinished at a time. */
  comparisons(receive: HitReceiver): Comparisons {
    const { counters, slots } = this;
    const { members } = this.kernel.arrays;
    let pending = 0;
    const oldest = () => slots[(counters[ADDED] - pending) % SLOTS];
    const receiveOldest = () => {
      const slot = oldest();
      while (Atomics.load(slot, HITS) < 0) if (!this.computeNext()) Atomics.wait(slot, HITS, -1);
      receive(slot.subarray(OUTPUT), slot[HITS]);
      pending--;
    };
    return {
      add: (rowStart, rowEnd, columnStart, columnEnd) => {
        while (pending === SLOTS || (pending > 0 && Atomics.load(oldest(), HITS) >= 0))
          receiveOldest();
        const slot = slots[counters[ADDED] % SLOTS];
        const first = columnStart === rowStart ? 0 : rowEnd - rowStart;
        slot.set([rowEnd - rowStart, first, first + columnEnd - columnStart, -1]);
        slot.set(members.subarray(rowStart, rowEnd), MEMBERS);
        slot.set(members.subarray(columnStart, columnEnd), MEMBERS + first);
        pending++;
        const earlier = Atomics.add(counters, ADDED, 1);
        if (earlier % BATCH === 0) this.wake();
      },
      finish() {
        while (pending > 0) receiveOldest();
      },
    };
  }

  /** Claims and computes a comparison, and tells whether one was waiting. */
  private computeNext(): boolean {
    const { counters, kernel } = this;
    let claimed;
    do {
      claimed = Atomics.load(counters, CLAIMED);
      if (claimed === Atomics.load(counters, ADDED)) return false;
    } while (Atomics.compareExchange(counters, CLAIMED, claimed, claimed + 1) !== claimed);
    const slot = this.slots[claimed % SLOTS];
    kernel.aim(slot.byteOffset + 4 * MEMBERS, slot.byteOffset + 4 * OUTPUT);
    const hits = kernel.routines.compare(0, slot[ROW_END], slot[COLUMN_START], slot[COLUMN_END]);
    Atomics.store(slot, HITS, hits);
    Atomics.notify(slot, HITS);
    return true;
  }

  private wake(): void {
    Atomics.add(this.counters, SIGNAL, 1);
    Atomics.notify(this.counters, SIGNAL);
  }
}
