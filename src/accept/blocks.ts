import { argMax, gather, indicesWhere } from '../math/vectors';
import { wholeWindow } from '../minimize/windows';
import type { Block } from './types';

/** These states as one cluster. */
export function wholeBlock(states: Int32Array): Block {
  return { states, ...wholeWindow(states.length) };
}

export function certaintiesIn(blocks: readonly Block[]): number[] {
  return blocks.flatMap((block) => block.certainties);
}

/** Windows on some states, with their certainties (Eq. 25) under the equilibrium of all the states. */
export function measuredBlock(
  states: Int32Array,
  values: Float64Array[],
  weights: Float64Array,
): Block {
  const certainties = values.map((window) => {
    let population = 0;
    let square = 0;
    for (let k = 0; k < window.length; k++) {
      const weighted = weights[states[k]] * window[k];
      population += weighted;
      square += weighted * window[k];
    }
    return Math.min(1, square / population);
  });
  return { states, values, certainties };
}

/** Each state's first strongest window, counted through the blocks, and its value; or −1 and 0. */
export function strongestIn(blocks: readonly Block[], stateCount: number) {
  const labels = new Int32Array(stateCount).fill(-1);
  const strengths = new Float64Array(stateCount);
  windowsIn(blocks).forEach(({ states, window }, label) => {
    for (let k = 0; k < states.length; k++) {
      if (window[k] <= strengths[states[k]]) continue;
      strengths[states[k]] = window[k];
      labels[states[k]] = label;
    }
  });
  return { labels, strengths };
}

export function labelsIn(blocks: readonly Block[], stateCount: number): Int32Array {
  return strongestIn(blocks, stateCount).labels;
}

/** The windows one by one, each with the states that its values belong to. */
export function windowsIn(blocks: readonly Block[]) {
  return blocks.flatMap(({ states, values }) => values.map((window) => ({ states, window })));
}

/** The block on some of its states only. `keep` is given a place in the block. */
function filterStates(block: Block, keep: (place: number) => boolean): Block {
  const places = indicesWhere(block.states.length, keep);
  return {
    ...block,
    states: places.map((place) => block.states[place]),
    values: block.values.map((window) => gather(window, places)),
  };
}

/** An incomplete clustering: the clusters that pass Eq. 28, without the states of the others. */
export function keepCertain(blocks: readonly Block[], minCertainty: number): Block[] {
  const stateCount = blocks.reduce(
    (most, { states }) => Math.max(most, 1 + states[argMax(states)]),
    0,
  );
  const labels = labelsIn(blocks, stateCount);
  const passes = (certainty: number) => certainty > minCertainty;
  const isKept = certaintiesIn(blocks).map(passes);
  const kept = blocks.flatMap((block) => {
    const values = block.values.filter((_, k) => passes(block.certainties[k]));
    const certain = { ...block, values, certainties: block.certainties.filter(passes) };
    return values.length > 0 ? filterStates(certain, (k) => isKept[labels[block.states[k]]]) : [];
  });
  const totals = new Float64Array(stateCount);
  for (const { states, window } of windowsIn(kept)) {
    for (let k = 0; k < states.length; k++) totals[states[k]] += window[k];
  }
  for (const { states, window } of windowsIn(kept)) {
    for (let k = 0; k < states.length; k++) window[k] /= totals[states[k]];
  }
  return kept;
}
