/** The distances of all pairs, for a radius that rules out too few to repay a search. */
import type { Checkpoint } from '../api/options';
import { DENSE_BYTES } from '../math/dense-bytes.generated';
import type { PairVisitor } from '../math/sparse';
import { compiled, exportsOf, memoryOf } from '../math/wasm';
import { distanceBetween } from './distance';
import type { PointSet } from './types';

/** The points that are measured together, against as many others. */
const PANEL = 4;

/** This many rows are taken together, so that they and what the visitor writes of them stay in the cache. */
const STRIP = 64;

/** The pairs that show how many are close. */
const TRIAL_PAIRS = 64;

/** Whether over half of the pairs seem to lie within a radius. */
export function areMostlyWithin(points: PointSet, radius: number): boolean {
  const half = points.count >> 1;
  let within = 0;
  for (let k = 0; k < TRIAL_PAIRS; k++) {
    const i = Math.floor((k * half) / TRIAL_PAIRS);
    if (distanceBetween(points, i, i + half) <= radius) within++;
  }
  return 2 * within > TRIAL_PAIRS;
}

/** Visits each pair at most `radius` apart, once. */
export function pairsAmongAll(
  points: PointSet,
  radius: number,
  visit: PairVisitor,
  checkpoint: Checkpoint,
): void {
  const { count } = points;
  const { measure, distanceOf } = inPanels(points) ?? oneByOne(points);
  const visitPanels = (rows: number, columns: number) => {
    measure(rows, columns);
    for (let i = rows; i < rows + PANEL; i++) {
      for (let j = Math.max(columns, i + 1); j < Math.min(columns + PANEL, count); j++) {
        const distance = distanceOf(i, j);
        if (distance <= radius) visit(i, j, distance);
      }
    }
  };
  for (let first = 0; first < count; first += STRIP) {
    checkpoint(1 - (1 - first / count) ** 2);
    for (let columns = first; columns < count; columns += PANEL) {
      for (let rows = first; rows < first + STRIP && rows <= columns; rows += PANEL)
        visitPanels(rows, columns);
    }
  }
}

/** `distanceOf` serves the pairs of the two panels that were last measured. */
interface Measurer {
  measure(rows: number, columns: number): void;
  distanceOf(i: number, j: number): number;
}

function oneByOne(points: PointSet): Measurer {
  return { measure() {}, distanceOf: (i, j) => distanceBetween(points, i, j) };
}

/** The same numbers from WebAssembly. A panel holds the first coordinate of its points, then the second, and so on. */
function inPanels({ count, dimensions, coordinates, norm }: PointSet): Measurer | null {
  const results = PANEL * PANEL;
  const placeOf = (first: number) => results + first * dimensions;
  const module = norm === 'euclidean' && compiled(DENSE_BYTES);
  const memory = module && memoryOf(8 * placeOf(count + PANEL));
  if (!module || !memory) return null;
  const cells = new Float64Array(memory.buffer);
  for (let i = 0; i < count; i++) {
    const start = placeOf(i - (i % PANEL)) + (i % PANEL);
    for (let a = 0; a < dimensions; a++) cells[start + PANEL * a] = coordinates[i * dimensions + a];
  }
  type Routine = (rows: number, columns: number, dimensions: number, output: number) => void;
  const { squaresBetween } = exportsOf<{ squaresBetween: Routine }>(module, memory);
  return {
    measure: (rows, columns) =>
      squaresBetween(8 * placeOf(rows), 8 * placeOf(columns), dimensions, 0),
    distanceOf: (i, j) => Math.sqrt(cells[PANEL * (i % PANEL) + (j % PANEL)]),
  };
}
