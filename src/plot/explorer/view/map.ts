/** The map: a canvas that pans and zooms by mouse, touch and keyboard. */
import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import type { ExplorerData } from '../types';
import type { Coloring } from './coloring';
import { drawNames, type MapName } from './names';
import { paintDots, paintEdges, type Screen } from './paint';

export interface Look {
  coloring: Coloring;
  names: MapName[];
  lit?: Uint8Array;
}

const MAX_ZOOM = 256;

/** In pixels: the map's margin, the step of an arrow key, and how near a pointer must be. */
const [MARGIN, STEP, REACH] = [28, 60, 14];

export function createMap(canvas: HTMLCanvasElement, data: ExplorerData) {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const { length } = data.xs;
  const [xs, ys] = [new Float32Array(length), new Float32Array(length)];
  const [xSpan, ySpan] = [data.xs, data.ys].map(spanOf);
  let look: Look | undefined;
  let image: ImageData | undefined;
  let drawnAt = zoomIdentity;
  let request = 0;

  function draw(): void {
    request = 0;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!look || width * height === 0) return;
    const ratio = Math.min(devicePixelRatio, 2);
    const [columns, rows] = [width, height].map((side) => Math.ceil(side * ratio));
    if (image?.width !== columns || image.height !== rows)
      image = new ImageData((canvas.width = columns), (canvas.height = rows));
    const { k, x, y } = (drawnAt = zoomTransform(canvas));
    const fit = Math.min((width - 2 * MARGIN) / xSpan.size, (height - 2 * MARGIN) / ySpan.size);
    const scale = Number.isFinite(fit) ? fit : 1;
    for (let i = 0; i < length; i++) {
      xs[i] = x + k * (width / 2 + scale * (data.xs[i] - xSpan.middle));
      ys[i] = y + k * (height / 2 - scale * (data.ys[i] - ySpan.middle));
    }
    const screen: Screen = { xs, ys, width, height };
    // The dots together cover about a tenth of the map.
    const radius = Math.max(1, Math.min(0.18 * Math.sqrt((k * width * height) / length), 4.5));
    paintDots(image, screen, look.coloring, radius, look.lit);
    context.putImageData(image, 0, 0);
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    paintEdges(context, screen, data.edges);
    const due = look.names.filter((name) => name.zoom <= k);
    // A canvas's content is what a screen reader is told of it.
    canvas.textContent = drawNames(context, due, (item) => [xs[item], ys[item]]).join('\n');
  }

  const redraw = () => void (request ||= requestAnimationFrame(draw));
  const behavior = zoom<HTMLCanvasElement, unknown>().scaleExtent([1, MAX_ZOOM]).on('zoom', redraw);
  const selection = select(canvas).call(behavior);
  const zoomBy = (factor: number) => behavior.scaleBy(selection, factor);
  const reset = () => behavior.transform(selection, zoomIdentity);
  const pan = (dx: number, dy: number) => () => {
    const step = STEP / zoomTransform(canvas).k;
    behavior.translateBy(selection, dx * step, dy * step);
  };
  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: pan(1, 0),
    ArrowRight: pan(-1, 0),
    ArrowUp: pan(0, 1),
    ArrowDown: pan(0, -1),
    '+': () => zoomBy(2),
    '=': () => zoomBy(2),
    '-': () => zoomBy(0.5),
    '0': reset,
  };
  canvas.onkeydown = (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
  new ResizeObserver(redraw).observe(canvas);

  return {
    zoomBy,
    reset,
    /** Zooms until these items fill a third of the map, which leaves their surroundings in view. */
    frame(items: number[]): void {
      if (items.length === 0) return reset();
      const { clientWidth: width, clientHeight: height } = canvas;
      const [across, down] = [xs, ys].map((values) =>
        spanOf(middleOf(items.map((item) => values[item]))),
      );
      const room = Math.min(width / across.size, height / down.size) / 3;
      const k = Math.min(drawnAt.k * room, MAX_ZOOM);
      if (k <= 1) return reset();
      const [x, y] = drawnAt.invert([across.middle, down.middle]);
      const view = zoomIdentity
        .translate(width / 2, height / 2)
        .scale(k)
        .translate(-x, -y);
      behavior.transform(selection, view);
    },
    show(next: Look): void {
      look = next;
      redraw();
    },
    /** The item nearest the pointer, or −1. */
    itemAt({ offsetX, offsetY }: MouseEvent): number {
      let [nearest, least] = [-1, REACH ** 2];
      for (let i = 0; i < length; i++) {
        const squared = (xs[i] - offsetX) ** 2 + (ys[i] - offsetY) ** 2;
        if (squared < least) [nearest, least] = [i, squared];
      }
      return nearest;
    },
  };
}

/** The values without the twentieth at each end: one stray member must not set the zoom. */
function middleOf(values: number[]): number[] {
  const cut = Math.floor(values.length / 20);
  return values.sort((a, b) => a - b).slice(cut, values.length - cut);
}

function spanOf(values: number[]) {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  return { middle: (least + most) / 2, size: most - least };
}
