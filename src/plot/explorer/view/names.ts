/** The clusters' names, written on the map where they fit. */
import { anchorsOf } from '../anchors';
import type { DescribedLevel, ExplorerData } from '../types';

const LINE_HEIGHT = 17;

/** The pixels that keep two names on one line apart. */
const GAP = 17;

/** More names than this would hide the items. */
const MOST_NAMES = 60;

/** Trying to place more names than this would slow a frame. */
const MOST_TRIES = 600;

/** The names of a finer level wait for at least this zoom. */
const LEAST_FINER_ZOOM = 2;

/** Lines above or below its anchor where a name may stand. The nearest leave a small cluster in sight. */
const OFFSETS = [-0.7, 0.7, -1.7, 1.7];

/** Once a name has found no room, none of a cluster below this share of its size is drawn. */
const LEAST_SHARE = 0.5;

export interface MapName {
  text: string;
  item: number;
  /** The items of its cluster. */
  size: number;
  /** The zoom from which it shows. Names of finer levels wait for more than 1. */
  zoom: number;
}

/** A name as it is drawn, by its middle. */
interface Placed {
  x: number;
  y: number;
  width: number;
  text: string;
}

/** Returns a function that lists the names of a level, followed by those of each finer level. */
export function nameLister(data: ExplorerData): (index: number) => MapName[] {
  const known = new WeakMap<DescribedLevel, number[]>();
  const anchorsFor = (level: DescribedLevel) => {
    const anchors = known.get(level) ?? anchorsOf(level, data);
    known.set(level, anchors);
    return anchors;
  };
  return (index) =>
    data.levels.slice(index).flatMap((level, depth) => {
      const anchors = anchorsFor(level);
      // Four times the names need twice the zoom.
      const needed = Math.sqrt(level.clusters.length / data.levels[index].clusters.length);
      const zoom = depth === 0 ? 0 : Math.max(LEAST_FINER_ZOOM, needed);
      return level.clusters.map(({ name, size }, k) => ({
        text: name,
        item: anchors[k],
        size,
        zoom,
      }));
    });
}

/** Earlier names choose first, and one with no room is left out. Returns those that were drawn. */
export function drawNames(
  context: CanvasRenderingContext2D,
  names: MapName[],
  placeOf: (item: number) => [number, number],
): string[] {
  const { clientWidth, clientHeight } = context.canvas;
  const drawn: Placed[] = [];
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  Object.assign(context, { lineWidth: 4, strokeStyle: '#ffffffe0' });
  let tries = 0;
  let largestLeftOut = 0;
  for (const { text, item, size, zoom } of names) {
    if (size < LEAST_SHARE * largestLeftOut) continue;
    const [middle, y] = placeOf(item);
    const isInView = middle >= 0 && middle <= clientWidth && y >= 0 && y <= clientHeight;
    if (!isInView) continue;
    if (drawn.length === MOST_NAMES || tries === MOST_TRIES) break;
    tries++;
    const isFiner = zoom > 1;
    context.font = `${isFiner ? 'italic' : 600} 12px system-ui, sans-serif`;
    const width = Math.min(context.measureText(text).width + GAP, clientWidth);
    const x = Math.max(width / 2, Math.min(middle, clientWidth - width / 2));
    const spots = OFFSETS.map((lines) => ({ x, y: y + lines * LINE_HEIGHT, width, text }));
    const spot = spots.find((each) => isFree(each, drawn));
    if (!spot) {
      // The names of finer levels are only hints, and may repeat those of this one.
      if (!isFiner) largestLeftOut = Math.max(largestLeftOut, size);
      continue;
    }
    drawn.push(spot);
    context.fillStyle = isFiner ? '#444444' : '#111111';
    context.strokeText(text, x, spot.y, width);
    context.fillText(text, x, spot.y, width);
  }
  return drawn.map(({ text }) => text);
}

/** Whether a name neither repeats nor covers one that is drawn. */
function isFree({ x, y, width, text }: Placed, drawn: Placed[]): boolean {
  return drawn.every((other) => {
    const isBeside = 2 * Math.abs(other.x - x) >= other.width + width;
    const isOnAnotherLine = Math.abs(other.y - y) >= LINE_HEIGHT;
    return other.text !== text && (isBeside || isOnAnotherLine);
  });
}
