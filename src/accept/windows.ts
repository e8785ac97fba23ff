/** Windows on all the items. Each is 0 on most of them, and is kept sparse until the caller needs it. */
import { chainsOf, groupSizes } from '../math/groups';
import type { Microstates } from '../transition/microstates';
import { windowsIn } from './blocks';
import type { Block } from './types';

export interface SparseWindow {
  itemCount: number;
  items: Int32Array;
  values: Float64Array;
}

/** Turns a window into the array that a result holds. */
export type WindowMaker = (window: SparseWindow) => number[];

export function sparseWindows(blocks: Block[], { stateOf, weights }: Microstates): SparseWindow[] {
  const ofStates = { count: weights.length, groupOf: stateOf };
  const { first, next } = chainsOf(ofStates);
  const copies = groupSizes(ofStates);
  return windowsIn(blocks).map(({ states, window }) => {
    const length = states.reduce((total, state) => total + copies[state], 0);
    const items = new Int32Array(length);
    const values = new Float64Array(length);
    let place = 0;
    for (let k = 0; k < states.length; k++) {
      for (let i = first[states[k]]; i >= 0; i = next[i], place++) {
        items[place] = i;
        values[place] = window[k];
      }
    }
    return { itemCount: stateOf.length, items, values };
  });
}

/** Returns a function that writes out the windows of one result in full. */
export function denseWindowMaker(): WindowMaker {
  let blank: number[] | undefined;
  return ({ itemCount, items, values }) => {
    // Copying an array that already holds fractions is far faster than filling a new one.
    blank ??= fractionalZeros(itemCount);
    const window = blank.slice();
    for (let k = 0; k < items.length; k++) window[items[k]] = values[k];
    return window;
  };
}

/** Zeros that the engine stores as doubles, so that writing a fraction converts nothing. */
export function fractionalZeros(length: number): number[] {
  return new Array<number>(length).fill(0.5).fill(0);
}
