/** The map: the items, their edges and the clusters' names on a canvas that pans and zooms. */
import { zoomIdentity, zoomTransform, type ZoomTransform } from 'd3-zoom';
import type { ExplorerData } from '../types';
import type { Coloring } from './coloring';
import { drawNames, type MapName } from './names';
import { paintDots, paintEdges, type Screen } from './paint';
import { createZoom, MAX_ZOOM } from './zoom';

export interface Look {
  coloring: Coloring;
  names: MapName[];
  lit?: Uint8Array;
}

/** The extent of some values along one axis. */
interface Span {
  middle: number;
  size: number;
}

/** The pixels that are left clear around the whole map. */
const MARGIN = 28;

/** The pointer is on an item within this many pixels of it. */
const REACH = 14;

/** A denser screen is drawn at this many pixels to a CSS pixel, which bounds the work of a frame. */
const MAX_PIXEL_RATIO = 2;

/** A dot's radius as a share of the items' mean spacing. Together the dots cover about a tenth of the map. */
const DOT_SHARE = 0.18;

/** The bounds of that radius, in pixels. */
const SMALLEST_DOT = 1;
const LARGEST_DOT = 4.5;

/** The view is this many times as wide as the items that it frames, so that their surroundings show. */
const FRAME_WIDTHS = 3;

/** One in this many items at each end is left out of a frame, so that a stray one does not set the zoom. */
const ITEMS_PER_STRAY = 20;

export function createMap(canvas: HTMLCanvasElement, data: ExplorerData) {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const project = projector(data);
  const xs = new Float32Array(data.xs.length);
  const ys = new Float32Array(data.ys.length);
  const screenNow = (): Screen => ({
    xs,
    ys,
    width: canvas.clientWidth,
    height: canvas.clientHeight,
  });
  let look: Look | undefined;
  let image: ImageData | undefined;
  let drawnAt = zoomIdentity;
  let isDrawPending = false;

  function draw(): void {
    isDrawPending = false;
    const screen = screenNow();
    if (!look || screen.width * screen.height === 0) return;
    const ratio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
    const columns = Math.ceil(screen.width * ratio);
    const rows = Math.ceil(screen.height * ratio);
    if (image?.width !== columns || image.height !== rows) {
      canvas.width = columns;
      canvas.height = rows;
      image = new ImageData(columns, rows);
    }
    drawnAt = zoomTransform(canvas);
    project(screen, drawnAt);
    paintDots(image, screen, look.coloring, dotRadius(screen, drawnAt.k), look.lit);
    context.putImageData(image, 0, 0);
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    paintEdges(context, screen, data.edges);
    const due = look.names.filter((name) => name.zoom <= drawnAt.k);
    // A canvas's content is what a screen reader is told of it.
    canvas.textContent = drawNames(context, due, (item) => [xs[item], ys[item]]).join('\n');
  }

  function redraw(): void {
    if (isDrawPending) return;
    isDrawPending = true;
    requestAnimationFrame(draw);
  }

  const { moveTo, reset, zoomIn, zoomOut } = createZoom(canvas, redraw);
  new ResizeObserver(redraw).observe(canvas);

  return {
    zoomIn,
    zoomOut,
    reset,
    /** Zooms in on these items, or shows the whole map if there are none. */
    frame(items: number[]): void {
      moveTo(viewAround(items, screenNow(), drawnAt));
    },
    show(next: Look): void {
      look = next;
      redraw();
    },
    /** The item nearest the pointer, or −1. */
    itemAt: ({ offsetX, offsetY }: MouseEvent) => nearestItem(xs, ys, offsetX, offsetY),
  };
}

/** Returns a function that writes into a screen where each item lies in a view. */
function projector(data: ExplorerData): (screen: Screen, view: ZoomTransform) => void {
  const xSpan = spanOf(data.xs);
  const ySpan = spanOf(data.ys);
  return ({ xs, ys, width, height }, { k, x, y }) => {
    const fit = Math.min((width - 2 * MARGIN) / xSpan.size, (height - 2 * MARGIN) / ySpan.size);
    const scale = Number.isFinite(fit) ? fit : 1;
    for (let i = 0; i < xs.length; i++) {
      xs[i] = x + k * (width / 2 + scale * (data.xs[i] - xSpan.middle));
      ys[i] = y + k * (height / 2 - scale * (data.ys[i] - ySpan.middle));
    }
  };
}

function dotRadius({ xs, width, height }: Screen, zoom: number): number {
  const spacing = Math.sqrt((zoom * width * height) / xs.length);
  return Math.max(SMALLEST_DOT, Math.min(DOT_SHARE * spacing, LARGEST_DOT));
}

/** The view that frames some items, given the screen as it was drawn in the `current` view. */
function viewAround(items: number[], screen: Screen, current: ZoomTransform): ZoomTransform {
  if (items.length === 0) return zoomIdentity;
  const { xs, ys, width, height } = screen;
  const across = spanOf(withoutStrays(items.map((item) => xs[item])));
  const down = spanOf(withoutStrays(items.map((item) => ys[item])));
  const room = Math.min(width / across.size, height / down.size) / FRAME_WIDTHS;
  const zoom = Math.min(current.k * room, MAX_ZOOM);
  if (zoom <= 1) return zoomIdentity;
  const [x, y] = current.invert([across.middle, down.middle]);
  return zoomIdentity
    .translate(width / 2, height / 2)
    .scale(zoom)
    .translate(-x, -y);
}

function nearestItem(xs: Float32Array, ys: Float32Array, x: number, y: number): number {
  let nearest = -1;
  let least = REACH ** 2;
  for (let i = 0; i < xs.length; i++) {
    const squared = (xs[i] - x) ** 2 + (ys[i] - y) ** 2;
    if (squared < least) {
      nearest = i;
      least = squared;
    }
  }
  return nearest;
}

function withoutStrays(values: number[]): number[] {
  const cut = Math.floor(values.length / ITEMS_PER_STRAY);
  return values.sort((a, b) => a - b).slice(cut, values.length - cut);
}

function spanOf(values: number[]): Span {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  return { middle: (least + most) / 2, size: most - least };
}
