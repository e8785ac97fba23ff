import { gather, range } from '../math/vectors';
import { normalizeWindows, strongestWindows, wholeWindow } from '../minimize/windows';
import type { Block } from './types';

/** These states as one cluster. */
export function wholeBlock(states: Int32Array): Block {
  return { states, ...wholeWindow(states.length) };
}

export function certaintiesIn(blocks: readonly Block[]): number[] {
  return blocks.flatMap((block) => block.certainties);
}

/** Each state's strongest window, counted through the blocks, or −1 where it is in none. */
export function labelsIn(blocks: readonly Block[], stateCount: number): Int32Array {
  const labels = new Int32Array(stateCount).fill(-1);
  let first = 0;
  for (const { states, values } of blocks) {
    const strongest = strongestWindows(values);
    for (let k = 0; k < states.length; k++) labels[states[k]] = first + strongest[k];
    first += values.length;
  }
  return labels;
}

/** The block on some of its states only. `keep` is given a place in the block. */
export function filterStates(block: Block, keep: (place: number) => boolean): Block {
  const places = range(block.states.length).filter(keep);
  return {
    ...block,
    states: places.map((place) => block.states[place]),
    values: block.values.map((window) => gather(window, places)),
  };
}

/** An incomplete clustering: the clusters that pass Eq. 28, without the states of the others. */
export function keepCertain(blocks: readonly Block[], minCertainty: number): Block[] {
  return blocks.flatMap((block) => {
    const passes = block.certainties.map((certainty) => certainty > minCertainty);
    if (!passes.includes(true)) return [];
    const labels = strongestWindows(block.values);
    const assigned = filterStates(block, (place) => passes[labels[place]]);
    const values = assigned.values.filter((_, label) => passes[label]);
    normalizeWindows(values);
    return { ...assigned, values, certainties: block.certainties.filter((_, k) => passes[k]) };
  });
}
