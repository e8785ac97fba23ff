/** Panning and zooming a canvas by mouse, touch and keyboard. */
import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type ZoomTransform } from 'd3-zoom';

export const MAX_ZOOM = 256;

/** A button or a key zooms by this factor. */
const ZOOM_STEP = 2;

/** An arrow key pans by this many pixels. */
const PAN_STEP = 60;

/** `onChange` is called whenever the view has moved. */
export function createZoom(canvas: HTMLCanvasElement, onChange: () => void) {
  const behavior = zoom<HTMLCanvasElement, unknown>()
    .scaleExtent([1, MAX_ZOOM])
    .on('zoom', onChange);
  const selection = select(canvas).call(behavior);
  const moveTo = (view: ZoomTransform) => behavior.transform(selection, view);
  const reset = () => moveTo(zoomIdentity);
  const zoomIn = () => behavior.scaleBy(selection, ZOOM_STEP);
  const zoomOut = () => behavior.scaleBy(selection, 1 / ZOOM_STEP);
  const pan = (dx: number, dy: number) => {
    const step = PAN_STEP / zoomTransform(canvas).k;
    behavior.translateBy(selection, dx * step, dy * step);
  };
  bindKeys(canvas, {
    ArrowLeft: () => pan(1, 0),
    ArrowRight: () => pan(-1, 0),
    ArrowUp: () => pan(0, 1),
    ArrowDown: () => pan(0, -1),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    '0': reset,
  });
  return { moveTo, reset, zoomIn, zoomOut };
}

/** A key that is pressed with a modifier is left to the browser. */
function bindKeys(element: HTMLElement, actions: Partial<Record<string, () => void>>): void {
  element.onkeydown = (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
}
