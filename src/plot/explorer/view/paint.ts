/** Items and edges on a canvas. Dots go straight into pixels: paths are too slow for 100,000. */
import type { Coloring } from './coloring';

/** Where the items are now, in CSS pixels. */
export interface Screen {
  xs: Float32Array;
  ys: Float32Array;
  width: number;
  height: number;
}

/** More edges in view than this are thinned evenly: they would be a grey blot, and slow. */
const MOST_EDGES = 5000;

const FADED = '#e4e4e4';

/** `lit` marks the items to colour, where the others are to fade. */
export function paintDots(
  image: ImageData,
  { xs, ys, width }: Screen,
  { colors, shades }: Coloring,
  radius: number,
  lit?: Uint8Array,
): void {
  const pixels = new Uint32Array(image.data.buffer).fill(0);
  const { width: columns, height: rows } = image;
  const ratio = columns / width;
  const reach = Math.ceil(radius * ratio);
  const disc = discOffsets(radius * ratio, columns);
  const dot = (item: number, ink: number) => {
    const x = Math.round(xs[item] * ratio);
    const y = Math.round(ys[item] * ratio);
    if (x < reach || y < reach || x >= columns - reach || y >= rows - reach) return;
    for (let k = 0; k < disc.length; k++) pixels[y * columns + x + disc[k]] = ink;
  };
  const inks = colors.map(inkOf);
  // The faded dots go first, so that the lit ones lie on top of them.
  if (lit) {
    const faded = inkOf(FADED);
    for (let i = 0; i < xs.length; i++) if (!lit[i]) dot(i, faded);
  }
  for (let i = 0; i < xs.length; i++) if (!lit || lit[i]) dot(i, inks[shades[i]]);
}

/** The pixels of a disc, as offsets from its middle in an image that is `columns` wide. */
function discOffsets(radius: number, columns: number): number[] {
  const reach = Math.ceil(radius);
  const offsets: number[] = [];
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      if (Math.hypot(dx, dy) <= radius) offsets.push(dy * columns + dx);
    }
  }
  return offsets;
}

/** An opaque `#rrggbb` as the word that an image holds. */
function inkOf(color: string): number {
  const rgb = parseInt(color.slice(1), 16);
  return new Uint32Array(Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 255).buffer)[0];
}

/** Draws the edges beneath what is on the canvas already. */
export function paintEdges(context: CanvasRenderingContext2D, screen: Screen, ends: number[]) {
  const { xs, ys, width, height } = screen;
  const isInView = (i: number) => xs[i] >= 0 && xs[i] <= width && ys[i] >= 0 && ys[i] <= height;
  const shown: number[] = [];
  for (let e = 0; e < ends.length; e += 2)
    if (isInView(ends[e]) || isInView(ends[e + 1])) shown.push(e);
  context.save();
  Object.assign(context, { strokeStyle: '#00000028', lineWidth: 1 });
  context.globalCompositeOperation = 'destination-over';
  context.beginPath();
  for (let k = 0; k < shown.length; k += Math.ceil(shown.length / MOST_EDGES)) {
    const from = ends[shown[k]];
    const to = ends[shown[k] + 1];
    context.moveTo(xs[from], ys[from]);
    context.lineTo(xs[to], ys[to]);
  }
  context.stroke();
  context.restore();
}
