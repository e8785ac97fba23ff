import { checkOptions, checkpointFor, readOptions, RULES, type Settings } from '../../api/options';
import type { InputArgument } from '../../api/arguments';
import type { MacrostateOptions } from '../../api/types';
import { createRandom } from '../../math/random';
import { centered, dot } from '../../math/vectors';
import { readMicrostates, type Microstates } from '../../transition/microstates';
import { linksOf } from './links';
import { placeNodes } from './place';

/** Settings of `layout`. None is required. */
export type LayoutOptions = Pick<MacrostateOptions, 'seed' | 'onProgress' | 'signal'>;

/** Items with no state ring the map at this distance, about the gap that the forces leave between clusters. */
const RING_GAP = 1;

/**
 * A map of the items, as N rows of `[x, y]`, in the manner of UMAP: near items lie close together,
 * and copies coincide. Long distances and the sizes of clusters mean little.
 */
export function layout(input: InputArgument, options: LayoutOptions = {}): number[][] {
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
  align(places);
  return placeItems(states.stateOf, places);
}

/** Centres the places, and turns them so that they spread most along x. */
function align(places: Float64Array): void {
  const xs = centered(places.filter((_, p) => p % 2 === 0));
  const ys = centered(places.filter((_, p) => p % 2 === 1));
  const angle = Math.atan2(2 * dot(xs, ys), dot(xs, xs) - dot(ys, ys)) / 2;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  xs.forEach((x, i) => {
    places[2 * i] = cos * x + sin * ys[i];
    places[2 * i + 1] = cos * ys[i] - sin * x;
  });
}

/** Each item lies on its state. Items that have none, such as those a process never visits, ring the map. */
function placeItems(stateOf: Int32Array, places: Float64Array): number[][] {
  const ringRadius = radiusOf(places) + RING_GAP;
  const turn = (2 * Math.PI) / stateOf.filter((state) => state < 0).length;
  const rows: number[][] = [];
  let angle = 0;
  for (const state of stateOf) {
    if (state >= 0) {
      rows.push([places[2 * state], places[2 * state + 1]]);
    } else {
      angle += turn;
      rows.push([Math.cos(angle) * ringRadius, Math.sin(angle) * ringRadius]);
    }
  }
  return rows;
}

/** The distance from the origin to the farthest place. */
function radiusOf(places: Float64Array): number {
  let radius = 0;
  for (let p = 0; p < places.length; p += 2) {
    radius = Math.max(radius, Math.hypot(places[p], places[p + 1]));
  }
  return radius;
}
