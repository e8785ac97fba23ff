/** The clusters' names or numbers, written on a plot so that none covers another. */
import { argMin, median } from '../math/vectors';
import { colorOf } from './colors';
import type { Area } from './frame';
import { CALLOUT, element, line, text, textWidth } from './svg';
import type { Place } from './symbols';

/** More numbers than this would hide the clusters that they name. */
const MOST_NUMBERS = 150;

/** The captions' font is small, so that many of them fit. */
const SIZE = 10;

/** The height of a line of that font, in pixels. */
const HEIGHT = 12;

/** The pixels that keep two numbers from reading as one. */
const GAP = 4;

/** The pixels added to the side of a cluster's core, since its marks are wider than points. */
const CORE_MARGIN = 4;

/** A cluster whose typical item is nearer its middle than this would be hidden by its number. */
const SMALL_RADIUS = 8;

/** The spacing of the spots that are tried, in pixels. */
const SEARCH_STEP = 3;

/** The search goes this many pixels from a cluster's middle, along each axis. */
const REACH = 150;

/** A number farther than this from its cluster is tied to it by a line. */
const LEADER_FROM = 13;

/** A name farther than this from its cluster would be read as another's. */
const NAME_REACH = 30;

/** A rectangle by its middle. */
interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A caption where it has found room, `shift` pixels from the middle of its cluster. */
interface Spot {
  caption: string;
  box: Box;
  shift: number;
}

/**
 * Each number goes on the middle of its cluster, or to the nearest spot that covers no number and
 * no small cluster. The largest clusters choose first, and a number with no room is left out.
 *
 * @param captions For each cluster, the texts to try in turn: its name, its number, or both.
 */
export function drawNumbers(
  clusters: readonly (readonly Place[])[],
  captions: readonly (readonly string[])[],
  area: Area,
): string {
  if (captions.every(({ length }) => length === 0)) return '';
  const cores = clusters.slice(0, MOST_NUMBERS).map(coreOf);
  const taken = cores.filter(({ width }) => width < 2 * SMALL_RADIUS);
  const offsets = offsetsByLength();
  const isOpen = (box: Box) => isFree(box, taken, area);
  const leaders: string[] = [];
  const numbers: string[] = [];
  cores.forEach((core, label) => {
    if (clusters[label].length === 0) return;
    const spot = captions[label]
      .flatMap((caption) => nearestSpot(caption, core, offsets, isOpen) ?? [])
      .find((each) => each.caption === String(label) || isCloseEnoughForName(each, core));
    if (!spot) return;
    const { caption, box, shift } = spot;
    taken.push(box);
    const color = colorOf(label);
    if (shift > LEADER_FROM) leaders.push(line(core.x, core.y, box.x, box.y, { stroke: color }));
    // Beside its cluster a number is near others too, and the colour tells whose it is.
    numbers.push(text(box.x, box.y, caption, shift > 0 ? { fill: color } : {}));
  });
  return element(
    'g',
    { 'pointer-events': 'none' },
    element('g', { 'stroke-width': 0.7 }, ...leaders),
    element('g', { ...CALLOUT, 'font-size': SIZE, 'text-anchor': 'middle' }, ...numbers),
  );
}

function nearestSpot(
  caption: string,
  core: Box,
  offsets: Place[],
  isOpen: (box: Box) => boolean,
): Spot | undefined {
  const width = textWidth(caption, SIZE) + GAP;
  for (const [dx, dy] of offsets) {
    const box = { x: core.x + dx, y: core.y + dy, width, height: HEIGHT };
    if (isOpen(box)) return { caption, box, shift: Math.hypot(dx, dy) };
  }
  return undefined;
}

function isCloseEnoughForName({ box, shift }: Spot, core: Box): boolean {
  return shift <= NAME_REACH + (core.width + box.width) / 2;
}

/** A square about the mark nearest the middle of a cluster, which holds half of its marks. */
function coreOf(places: readonly Place[]): Box {
  const middle = [0, 1].map((axis) => median(places.map((place) => place[axis])));
  const distances = places.map(([x, y]) => Math.hypot(x - middle[0], y - middle[1]));
  const [x, y] = places[argMin(distances)] ?? middle;
  const side = 2 * median(distances) + CORE_MARGIN;
  return { x, y, width: side, height: side };
}

/** Steps from a cluster's middle: the shortest first, and of equal ones the highest. */
function offsetsByLength(): Place[] {
  const steps = Array.from(
    { length: (2 * REACH) / SEARCH_STEP + 1 },
    (_, k) => k * SEARCH_STEP - REACH,
  );
  return steps
    .flatMap((dy) => steps.map((dx): Place => [dx, dy]))
    .sort(([ax, ay], [bx, by]) => ax * ax + ay * ay - bx * bx - by * by);
}

function isFree(box: Box, taken: Box[], { x: [left, right], y: [bottom, top] }: Area): boolean {
  const { x, y, width, height } = box;
  return (
    Math.min(x - left, right - x) >= width / 2 &&
    Math.min(y - top, bottom - y) >= height / 2 &&
    taken.every(
      (other) =>
        2 * Math.abs(other.x - x) >= other.width + width ||
        2 * Math.abs(other.y - y) >= other.height + height,
    )
  );
}
