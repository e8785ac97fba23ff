/** Places by the two slowest eigenvectors of Γ that vary. */
import type { Settings } from '../api/options';
import { range } from '../math/vectors';
import type { Plan } from '../methods/types';
import { slowModes } from '../stages';
import { withoutStates } from '../transition/microstates';
import { isolatedSubsets, splitNetwork, type Network } from '../network/network';
import { bareAxis, extentOf, linearAxis, widen } from './axis';
import { drawOutline, type Area } from './frame';
import type { Layout } from './items';
import type { Place } from './symbols';

/** Some items, and their places in the unit square. */
interface Panel {
  items: number[];
  places: Place[];
}

/**
 * A slow eigenvector is almost constant on a cluster, which would shrink to a dot. So this share
 * of a coordinate is the value's rank. That keeps the order and the gaps, and opens the dots up.
 */
const RANK_SHARE = 0.5;

/** The share of a panel left clear on each side, enough to keep neighbouring panels apart. */
const PADDING = 0.14;

/** More outlines than this would be a grey wash, and would swell the file. */
const MAX_OUTLINES = 400;

const OUTLINE_COLOR = '#cccccc';

/** The share of the width that the outliers' panel takes. */
const OUTLIER_STRIP = 0.1;

/** The constant eigenvector, and the two after it that are drawn. */
const MODE_COUNT = 3;

/**
 * Isolated subsets share no eigenvector that varies, so each has a panel with its own two. The
 * outliers, which are no part of the Γ that was clustered, have the last panel.
 */
export function modeLayout(plan: Plan, labels: number[], settings: Settings): Layout {
  const panels = subsetPanels(plan, labels, settings);
  const outliers = Array.from(range(labels.length)).filter((i) => labels[i] < 0);
  const isSplit = panels.length > 1;
  if (outliers.length > 0) panels.push({ items: outliers, places: evenlySpread(outliers.length) });

  return (area) => {
    const tiles = tile(area, panels.length, outliers.length > 0);
    const outlined = tiles.length > 1 && tiles.length <= MAX_OUTLINES ? tiles : [];
    return {
      // The scale of an eigenvector says nothing, and the ranks bend it, so the axes have no ticks.
      x: bareAxis([0, 1], area.x),
      y: bareAxis([0, 1], area.y),
      xLabel: isSplit ? 'φ₁ of each isolated subset' : 'Eigenvector φ₁',
      yLabel: 'Eigenvector φ₂',
      marks: outlined.map((outline) => drawOutline(outline, OUTLINE_COLOR)).join(''),
      places: placeInTiles(panels, tiles, labels.length),
    };
  };
}

/** Each item's place in pixels, with each panel scaled to its tile. */
function placeInTiles(panels: Panel[], tiles: Area[], itemCount: number): Place[] {
  const padded = widen([0, 1], PADDING);
  const places = new Array<Place>(itemCount);
  panels.forEach((panel, k) => {
    const x = linearAxis(padded, tiles[k].x);
    const y = linearAxis(padded, tiles[k].y);
    panel.places.forEach(([across, up], member) => {
      places[panel.items[member]] = [x.toPixel(across), y.toPixel(up)];
    });
  });
  return places;
}

/** A panel for each isolated subset of the items that are not outliers, the largest first. */
function subsetPanels(
  { states: all, transition }: Plan,
  labels: number[],
  settings: Settings,
): Panel[] {
  const inUse = new Set(all.stateOf.filter((_, i) => labels[i] >= 0));
  if (inUse.size === 0) return [];
  const states = withoutStates(
    all,
    range(all.weights.length).filter((state) => !inUse.has(state)),
  );
  const network = transition(states).build();
  const itemsOf = Array.from(states.weights, (): number[] => []);
  states.stateOf.forEach((state, i) => {
    if (labels[i] >= 0) itemsOf[state].push(i);
  });

  const panels = splitNetwork(network, isolatedSubsets(network.fluxes)).map((subset) => {
    const places = slowPlaces(subset.network, settings);
    const members = Array.from(subset.states, (state) => itemsOf[state]);
    return {
      items: members.flat(),
      places: members.flatMap((copies, k) => copies.map(() => places[k])),
    };
  });
  return panels.sort((a, b) => b.items.length - a.items.length);
}

/** The states of a connected network by φ₁ and φ₂. Those of a tiny one lie along the middle. */
function slowPlaces(network: Network, { seed }: Settings): Place[] {
  const stateOf = range(network.weights.length);
  const system = { ...network, stateOf, meanNearestSquared: null };
  const { eigenvectors } = slowModes(system, MODE_COUNT, { seed });
  const [xs, ys] = eigenvectors.slice(1).map(openUp);
  return Array.from(stateOf, (state) => [xs?.[state] ?? 0.5, ys?.[state] ?? 0.5]);
}

/** The values from 0 to 1, in their order, partly by size and partly by rank. */
function openUp(values: number[]): Float64Array {
  const [least, greatest] = extentOf(values);
  const opened = new Float64Array(values.length);
  range(values.length)
    .sort((i, j) => values[i] - values[j])
    .forEach((i, rank) => {
      const size = (values[i] - least) / (greatest - least || 1);
      opened[i] = (1 - RANK_SHARE) * size + (RANK_SHARE * rank) / (values.length - 1);
    });
  return opened;
}

/** Places that fill the unit square evenly, however many: steps of the golden ratio never repeat. */
function evenlySpread(count: number): Place[] {
  const golden = (Math.sqrt(5) - 1) / 2;
  return Array.from({ length: count }, (_, k) => [(0.5 + k * golden) % 1, (k + 0.5) / count]);
}

/** Splits an area into nearly square tiles, by rows from the top. A strip at the right comes last. */
function tile(
  { x: [left, end], y: [bottom, top] }: Area,
  count: number,
  hasStrip: boolean,
): Area[] {
  const right = hasStrip ? end - OUTLIER_STRIP * (end - left) : end;
  const length = hasStrip ? count - 1 : count;
  const rowsIfSquare = Math.sqrt((length * (bottom - top)) / (right - left));
  const rows = Math.min(Math.round(rowsIfSquare), length) || 1;
  const columns = Math.ceil(length / rows);
  const width = (right - left) / columns;
  const height = (bottom - top) / Math.ceil(length / columns);
  const tiles = Array.from({ length }, (_, k): Area => {
    const x = left + (k % columns) * width;
    const y = top + Math.floor(k / columns) * height;
    return { x: [x, x + width], y: [y + height, y] };
  });
  return hasStrip ? [...tiles, { x: [right, end], y: [bottom, top] }] : tiles;
}
