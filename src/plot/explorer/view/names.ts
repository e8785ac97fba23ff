/** The clusters' names, written on the map where they fit. */

const LINE_HEIGHT = 17;

/** More names than this would hide the items, and more tries would slow a frame. */
const [MOST_NAMES, MOST_TRIES] = [60, 600];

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

/** Earlier names choose first, and one with no room is left out. Returns those that were drawn. */
export function drawNames(
  context: CanvasRenderingContext2D,
  names: MapName[],
  placeOf: (item: number) => [number, number],
): string[] {
  const { clientWidth, clientHeight } = context.canvas;
  const drawn: { x: number; y: number; width: number; text: string }[] = [];
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  Object.assign(context, { lineWidth: 4, strokeStyle: '#ffffffe0' });
  let tries = 0;
  let largestLeftOut = 0;
  for (const { text, item, size, zoom } of names) {
    if (size < LEAST_SHARE * largestLeftOut) continue;
    const [middle, y] = placeOf(item);
    if (!(middle >= 0 && middle <= clientWidth && y >= 0 && y <= clientHeight)) continue;
    if (drawn.length === MOST_NAMES || ++tries > MOST_TRIES) break;
    context.font = `${zoom > 1 ? 'italic' : 600} 12px system-ui, sans-serif`;
    const width = Math.min(context.measureText(text).width + LINE_HEIGHT, clientWidth);
    const x = Math.max(width / 2, Math.min(middle, clientWidth - width / 2));
    const isFree = (top: number) =>
      drawn.every(
        (other) =>
          other.text !== text &&
          (2 * Math.abs(other.x - x) >= other.width + width ||
            Math.abs(other.y - top) >= LINE_HEIGHT),
      );
    const top = OFFSETS.map((lines) => y + lines * LINE_HEIGHT).find(isFree);
    if (top === undefined) {
      // The names of finer levels are only hints, and may repeat those of this one.
      if (zoom <= 1) largestLeftOut = Math.max(largestLeftOut, size);
      continue;
    }
    drawn.push({ x, y: top, width, text });
    context.fillStyle = zoom > 1 ? '#444444' : '#111111';
    context.strokeText(text, x, top, width);
    context.fillText(text, x, top, width);
  }
  return drawn.map(({ text }) => text);
}
