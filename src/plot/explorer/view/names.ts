/** The clusters' names, written on the map where they fit. */

const LINE_HEIGHT = 17;

/** More names than this would hide the items, and more tries would slow a frame. */
const [MOST_NAMES, MOST_TRIES] = [60, 600];

export interface MapName {
  text: string;
  item: number;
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
  for (const { text, item, zoom } of names) {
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
    // Just above or below its anchor, a name leaves a small cluster in sight.
    const top = [y - LINE_HEIGHT * 0.7, y + LINE_HEIGHT * 0.7].find(isFree);
    if (top === undefined) continue;
    drawn.push({ x, y: top, width, text });
    context.fillStyle = zoom > 1 ? '#444444' : '#111111';
    context.strokeText(text, x, top, width);
    context.fillText(text, x, top, width);
  }
  return drawn.map(({ text }) => text);
}
