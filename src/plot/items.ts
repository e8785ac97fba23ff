/** Items as marks, by cluster and strength: the part that the scatter and strength plots share. */
import { argMin, median } from '../math/vectors';
import { extentOf } from './axis';
import type { Legend } from './legend';
import type { Assignment } from './options';
import { CALLOUT, element, text } from './svg';
import {
  DISTINCT_COLORS,
  DISTINCT_STYLES,
  drawSymbols,
  GREY,
  styleOf,
  type Place,
} from './symbols';

/** Solid, pale and hollow marks. The lower bound is the paper's threshold for certainties. */
const BANDS = [
  { least: 0.9, fill: 1, label: 'strength ≥ 0.9' },
  { least: 0.68, fill: 0.4, label: '0.68 to 0.9' },
  { least: -Infinity, fill: 0, label: 'below 0.68' },
];

/** At some 45 bytes each, this many marks keep a file near half a megabyte. */
const MAX_MARKS = 12_000;

/** Marks shrink from the first radius to the second as they grow in number, in pixels. */
const [LARGEST_RADIUS, SMALLEST_RADIUS] = [3.6, 1.4];

/** Up to this many items get the largest marks. */
const FEW_ITEMS = 200;

/** More numbers than this would hide the clusters that they name. */
const MAX_NUMBERED_CLUSTERS = 150;

/** The font size of those numbers: a hundred of them must fit. */
const NUMBER_SIZE = 10;

/** A legend of the clusters with their sizes, the outliers, and the bands of strength in use. */
export function itemLegend(clustering: Assignment, names: readonly string[] = []): Legend {
  const { clusterCount, labels, strengths } = clustering;
  const [outliers, ...clusters] = membersByLabel(clustering);
  const entry = (label: number, name: string, { length }: number[]) => ({
    label: name,
    detail: ` (${length.toLocaleString('en-US')})`,
    style: styleOf(label),
  });
  // Where the plot numbers its clusters, a name needs that number beside it.
  const nameOf = (label: number) =>
    label in names
      ? `${clusterCount > DISTINCT_COLORS ? `${label}: ` : ''}${names[label]}`
      : `Cluster ${label}`;
  const isFuzzy = strengths.some((strength, i) => labels[i] >= 0 && bandOf(strength) > 0);
  const bands = BANDS.map(({ label, fill }) => ({
    label,
    style: { ...styleOf(0, fill), color: GREY },
  }));
  return {
    list: clusters.map((members, label) => entry(label, nameOf(label), members)),
    keys: [
      ...(outliers.length > 0 ? [entry(-1, 'Outliers', outliers)] : []),
      ...(isFuzzy ? bands : []),
    ],
  };
}

/** The clustering in a few words. */
export function summarize({ clusterCount, labels }: Assignment): string {
  const outliers = labels.filter((label) => label < 0).length;
  return `items: ${labels.length}, clusters: ${clusterCount}, outliers: ${outliers}`;
}

/** A mark for each item. Weak items lie on top of strong ones, and outliers on top of all. */
export function drawItems(places: readonly Place[], { labels, strengths }: Assignment): string {
  const layers = new Map<number, { label: number; fill: number; places: Place[] }>();
  labels.forEach((label, i) => {
    const band = bandOf(strengths[i]);
    const key = label < 0 ? Infinity : band * DISTINCT_STYLES + (label % DISTINCT_STYLES);
    const layer = layers.get(key) ?? { label, fill: BANDS[band].fill, places: [] };
    layers.set(key, layer);
    layer.places.push(places[i]);
  });
  const ordered = [...layers].sort(([a], [b]) => a - b).map(([, layer]) => layer);
  const { kept, cell } = thinOut(ordered.map((layer) => layer.places));
  const shrunk = LARGEST_RADIUS * Math.min(1, FEW_ITEMS / labels.length) ** 0.25;
  const radius = Math.min(Math.max(shrunk, SMALLEST_RADIUS, cell / 2), LARGEST_RADIUS);
  const paths = ordered.map(({ label, fill }, k) => {
    const isRareOutlier = label < 0 && kept[k].length <= FEW_ITEMS;
    return drawSymbols(kept[k], styleOf(label, fill), isRareOutlier ? LARGEST_RADIUS : radius);
  });
  return paths.join('');
}

/** Where colours repeat, each cluster's number, on its middle, or above it if it is small. */
export function drawClusterNumbers(places: readonly Place[], clustering: Assignment): string {
  if (clustering.clusterCount <= DISTINCT_COLORS) return '';
  const clusters = membersByLabel(clustering).slice(1, MAX_NUMBERED_CLUSTERS + 1);
  const numbers = clusters.map((members, label) => {
    if (members.length === 0) return '';
    const own = members.map((i) => places[i]);
    const [middleX, middleY] = [median(own.map(([x]) => x)), median(own.map(([, y]) => y))];
    const [x, y] = own[argMin(own.map(([x, y]) => Math.hypot(x - middleX, y - middleY)))];
    const [top, bottom] = extentOf(own.map(([, y]) => y));
    const wouldHide = bottom - top < 2.5 * NUMBER_SIZE;
    return text(x, wouldHide ? top - 0.8 * NUMBER_SIZE : y, String(label));
  });
  return element(
    'g',
    { ...CALLOUT, 'font-size': NUMBER_SIZE, 'text-anchor': 'middle' },
    ...numbers,
  );
}

function bandOf(strength: number): number {
  return BANDS.findIndex(({ least }) => strength >= least);
}

/** The outliers, then the items of each cluster. */
function membersByLabel({ clusterCount, labels }: Assignment): number[][] {
  const members = Array.from({ length: clusterCount + 1 }, (): number[] => []);
  labels.forEach((label, i) => members[label + 1].push(i));
  return members;
}

/**
 * Keeps one mark of each layer in each cell of a grid that is just coarse enough for `MAX_MARKS`.
 * Unlike a random sample, this drops only marks that others cover, and no lone item.
 */
function thinOut(layers: Place[][]): { kept: Place[][]; cell: number } {
  let [kept, cell] = [layers, 0];
  while (kept.reduce((count, { length }) => count + length, 0) > MAX_MARKS) {
    cell += Math.max(1, cell / 4);
    kept = layers.map((places) => onePerCell(places, cell));
  }
  return { kept, cell };
}

function onePerCell(places: Place[], cell: number): Place[] {
  const taken = new Set<number>();
  return places.filter(([x, y]) => {
    // No picture is 2¹⁵ pixels high, so the row fits in the low bits.
    const key = ((x / cell) << 15) | (y / cell);
    return !taken.has(key) && taken.add(key);
  });
}
