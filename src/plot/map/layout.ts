import { checkOptions, checkpointFor, readOptions, RULES, type Settings } from '../../api/options';
import type { MacrostateInput, MacrostateOptions } from '../../api/types';
import { createRandom } from '../../math/random';
import { readMicrostates, type Microstates } from '../../transition/microstates';
import { linksOf } from './links';
import { placeNodes } from './place';

/** Settings of `layout`. None is required. */
export type LayoutOptions = Pick<MacrostateOptions, 'seed' | 'onProgress' | 'signal'>;

/**
 * A map of the items, as N rows of `[x, y]`, in the manner of UMAP: near items lie close together,
 * and copies coincide. Long distances and the sizes of clusters mean little.
 */
export function layout(input: MacrostateInput, options: LayoutOptions = {}): number[][] {
  const { seed, onProgress, signal } = RULES;
  const settings = readOptions(checkOptions(options, { seed, onProgress, signal }));
  return mapOf(readMicrostates(input, settings), settings);
}

/** The map of an input that has been read. */
export function mapOf(states: Microstates, settings: Settings): number[][] {
  const random = createRandom(settings.seed);
  const links = linksOf(states, random, checkpointFor(settings, 'neighbors'));
  const places = placeNodes(links, random, checkpointFor(settings, 'minimize'));
  checkpointFor(settings, 'done')(1);
  return Array.from(states.stateOf, (state) => [places[2 * state], places[2 * state + 1]]);
}
