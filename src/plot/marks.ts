/** A mark for each item, which shows its cluster and its strength. */
import { sum } from '../math/vectors';
import { colorOf } from './colors';
import { givenName, type Assignment, type ClusterNames, type ClusterPlotOptions } from './options';
import { drawSymbols, type Place, type Style } from './symbols';

/** Solid, pale and hollow marks. The lower bound is the paper's threshold for certainties. */
export const BANDS = [
  { least: 0.9, fill: 1, label: 'strength ≥ 0.9' },
  { least: 0.68, fill: 0.4, label: '0.68 to 0.9' },
  { least: -Infinity, fill: 0, label: 'below 0.68' },
];

const CLUSTER_SHAPES = ['circle', 'triangle', 'square', 'wedge', 'diamond'] as const;

/** At some 45 bytes each, this many marks keep a file near half a megabyte. */
const MAX_MARKS = 12_000;

/** Marks shrink from the first radius to the second as they grow in number, in pixels. */
const LARGEST_RADIUS = 3.6;
const SMALLEST_RADIUS = 1.4;

/** Up to this many items get the largest marks. */
const FEW_ITEMS = 200;

/** Up to this many outliers keep the largest marks, however many other items there are. */
const FEW_OUTLIERS = 200;

/** No picture is 2¹⁵ pixels high, so the row of a grid's cell fits in this many bits. */
const ROW_BITS = 15;

/** The items of one cluster and one band of strength. */
interface Layer {
  label: number;
  fill: number;
  items: number[];
}

export function bandOf(strength: number): number {
  return BANDS.findIndex(({ least }) => strength >= least);
}

/** What a cluster is called, or the outliers for label −1. */
export function nameOf(label: number, names?: ClusterNames): string {
  return label < 0 ? 'Outliers' : (givenName(names, label) ?? `Cluster ${label}`);
}

/** The style of a cluster, or of the outliers for label −1. */
export function styleOf(label: number, fill = 1): Style {
  const color = colorOf(label);
  if (label < 0) return { shape: 'cross', color, fill: 0 };
  return { shape: CLUSTER_SHAPES[label % CLUSTER_SHAPES.length], color, fill };
}

/** Named items are a path each. Otherwise a layer is one path, which takes a quarter of the text. */
export function drawMarks(
  places: readonly Place[],
  clustering: Assignment,
  { clusterNames, itemNames }: ClusterPlotOptions,
): string {
  const { layers, cell } = thinOut(layersOf(clustering), places);
  const usual = usualRadius(places.length, cell);
  const paths = layers.flatMap(({ label, fill, items }) => {
    const radius = label < 0 && items.length <= FEW_OUTLIERS ? LARGEST_RADIUS : usual;
    const style = styleOf(label, fill);
    const draw = (shown: number[], hint: string, item?: number) => {
      const shownPlaces = shown.map((i) => places[i]);
      const data = { 'data-cluster': label, 'data-item': item };
      return drawSymbols(shownPlaces, style, radius, { hint, data });
    };
    const cluster = nameOf(label, clusterNames);
    return itemNames
      ? items.map((i) => draw([i], `${itemNames[i]}\n${cluster}`, i))
      : draw(items, cluster);
  });
  return paths.join('');
}

/** Marks shrink as they grow in number, but one that stands for a cell of the grid still fills it. */
function usualRadius(itemCount: number, cell: number): number {
  const shrunk = LARGEST_RADIUS * Math.min(1, FEW_ITEMS / itemCount) ** 0.25;
  return Math.min(Math.max(shrunk, SMALLEST_RADIUS, cell / 2), LARGEST_RADIUS);
}

/** From the bottom up: weak items lie on top of strong ones, and outliers on top of all. */
function layersOf({ clusterCount, labels, strengths }: Assignment): Layer[] {
  const layers = new Map<number, Layer>();
  labels.forEach((label, i) => {
    const band = bandOf(strengths[i]);
    const key = label < 0 ? Infinity : band * clusterCount + label;
    const layer = layers.get(key) ?? { label, fill: BANDS[band].fill, items: [] };
    layers.set(key, layer);
    layer.items.push(i);
  });
  return [...layers].sort(([a], [b]) => a - b).map(([, layer]) => layer);
}

/**
 * Keeps one mark of each layer in each cell of a grid that is just coarse enough for `MAX_MARKS`.
 * Unlike a random sample, this drops only marks that others cover, and no lone item.
 */
function thinOut(all: Layer[], places: readonly Place[]): { layers: Layer[]; cell: number } {
  let layers = all;
  let cell = 0;
  while (sum(layers.map(({ items }) => items.length)) > Math.max(MAX_MARKS, all.length)) {
    cell += Math.max(1, cell / 4);
    layers = all.map((layer) => ({ ...layer, items: onePerCell(layer.items, places, cell) }));
  }
  return { layers, cell };
}

function onePerCell(items: number[], places: readonly Place[], cell: number): number[] {
  const taken = new Set<number>();
  const kept: number[] = [];
  for (const item of items) {
    const [x, y] = places[item];
    const key = (Math.trunc(x / cell) << ROW_BITS) | Math.trunc(y / cell);
    if (taken.has(key)) continue;
    taken.add(key);
    kept.push(item);
  }
  return kept;
}
