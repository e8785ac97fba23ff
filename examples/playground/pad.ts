/** The radius of the spray, in the canvas's pixels: wide enough that a stroke has some body. */
const SPRAY_RADIUS = 22;

/** Points for each movement of the pointer. A quick stroke then has no holes. */
const SPRAY_COUNT = 3;

/** The side of the square that shows a point, in the canvas's pixels. */
const DOT_SIZE = 4;

/** Lets the user spray points on a canvas. `onChange` is called as each stroke ends. */
export function createPad(canvas: HTMLCanvasElement, onChange: () => void) {
  const context = canvas.getContext('2d');
  let points: number[][] = [];

  function spray({ offsetX, offsetY }: PointerEvent): void {
    const zoom = canvas.width / canvas.clientWidth;
    for (let k = 0; k < SPRAY_COUNT; k++) {
      const radius = SPRAY_RADIUS * Math.sqrt(Math.random());
      const angle = 2 * Math.PI * Math.random();
      const x = zoom * offsetX + radius * Math.cos(angle);
      const y = zoom * offsetY + radius * Math.sin(angle);
      context?.fillRect(x - DOT_SIZE / 2, y - DOT_SIZE / 2, DOT_SIZE, DOT_SIZE);
      points.push([x, canvas.height - y]);
    }
  }

  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    spray(event);
  });
  canvas.addEventListener('pointermove', (event) => {
    if (canvas.hasPointerCapture(event.pointerId)) spray(event);
  });
  canvas.addEventListener('lostpointercapture', onChange);

  return {
    points: () => [...points],
    clear() {
      points = [];
      context?.clearRect(0, 0, canvas.width, canvas.height);
      onChange();
    },
  };
}
