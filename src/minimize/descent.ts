import { addScaled, combine, dot, dotEach, scale } from '../math/vectors';
import { dualBasis, pointOf } from './start';
import type { Coefficients } from './windows';

/** Multiply–adds that may still be spent. */
export interface Budget {
  work: number;
}

/** A window may dip this far below 0, so that nearly coincident states give no tiny pivot. */
const SLACK = 1e-10;

/** A change of Φ below this is no progress. */
const NEGLIGIBLE = 1e-9;

/** Degenerate vertices take steps of length 0. This many sweeps of those end the descent. */
const IDLE_SWEEPS = 3;

/** A way for a shape to move that keeps it at 0 on all of its binding states but one. */
interface Edge {
  direction: Float64Array;
  /** Until a state binds it, an edge may be followed either way. */
  isFree: boolean;
}

/**
 * The feasible polytope of Appendix A, at one point.
 *
 * Write M_α = p_α·u_α, with the population p_α = ⟨1|w_α⟩ and a shape u_α whose first entry is 1.
 * Positivity (Eq. 23a) binds each shape alone, the summation constraint (Eq. 24) then fixes the
 * populations, and Φ = −Σ log p_α − Σ log |u_α|². At a vertex, each shape is 0 on m − 1 states.
 */
class Vertex {
  private readonly shapes: Float64Array[];
  /** The basis dual to the shapes. Its first entries are the populations. */
  private readonly duals: Float64Array[];
  private readonly edges: Edge[][];

  constructor(
    start: Coefficients,
    private readonly modes: Float64Array[],
    private readonly budget: Budget,
  ) {
    this.shapes = start.map((row) => row.map((value) => value / row[0]));
    this.duals = dualBasis(this.shapes);
    this.edges = this.shapes.map((shape) =>
      this.shapes
        .filter((other) => other !== shape)
        .map((other) => ({ direction: unit(other.map((v, n) => v - shape[n])), isFree: true })),
    );
  }

  coefficients(): Coefficients {
    return this.shapes.map((shape, index) => shape.map((value) => value * this.duals[index][0]));
  }

  /** Moves one window downhill for up to `steps` pivots. Returns the fall in Φ, or −1 for none. */
  improve(index: number, steps: number): number {
    const values = combine(this.modes, this.shapes[index]);
    let [total, taken] = [0, 0];
    for (; taken < steps; taken++) {
      const fall = this.step(index, values);
      if (fall === null) break;
      total += fall;
    }
    return taken > 0 ? total : -1;
  }

  /** Follows the steepest edge whose far end is no higher. `values` is the shape on each state. */
  private step(index: number, values: Float64Array): number | null {
    const { modes, budget } = this;
    for (const edge of this.downhillEdges(index)) {
      if (budget.work <= 0) break;
      budget.work -= modes.length * (values.length + 8 * modes.length);
      const slopes = combine(modes, edge.direction);
      const state = firstToVanish(values, slopes);
      const length = Math.max(0, values[state]) / -slopes[state];
      const move = scale(edge.direction.slice(), length);
      const fall = this.moveIfDownhill(index, move);
      if (fall === null) continue;
      addScaled(values, length, slopes);
      this.bind(index, edge, pointOf(modes, state));
      return fall;
    }
    return null;
  }

  /** The edges along which Φ falls, steepest first. A free edge is turned to point downhill. */
  private downhillEdges(index: number): Edge[] {
    const { duals } = this;
    const shape = this.shapes[index];
    const gradient = combine(
      duals,
      new Float64Array(duals.map((dual) => duals[index][0] / dual[0])),
    );
    addScaled(gradient, -2 / dot(shape, shape), shape);
    return this.edges[index]
      .map((edge) => {
        const slope = dot(gradient, edge.direction);
        if (edge.isFree && slope > 0) scale(edge.direction, -1);
        return { edge, slope: edge.isFree ? -Math.abs(slope) : slope };
      })
      .filter(({ slope }) => slope < -NEGLIGIBLE)
      .sort((a, b) => a.slope - b.slope)
      .map(({ edge }) => edge);
  }

  /** Adds `move` to a shape unless Φ would rise. The duals follow by Sherman and Morrison's formula. */
  private moveIfDownhill(index: number, move: Float64Array): number | null {
    const { duals } = this;
    const shape = this.shapes[index];
    const parts = dotEach(duals, move);
    const shares = parts.map((part) => part / (1 + parts[index]));
    let fall = Math.log1p((2 * dot(shape, move) + dot(move, move)) / dot(shape, shape));
    duals.forEach((dual, k) => (fall += Math.log1p((-shares[k] * duals[index][0]) / dual[0])));
    // A population that would turn negative makes this NaN.
    if (!(fall >= 0)) return null;
    const own = duals[index].slice();
    duals.forEach((dual, k) => addScaled(dual, -shares[k], own));
    addScaled(shape, 1, move);
    return fall;
  }

  /** The pivot: the state at `point` now binds `edge`, and the other edges keep it at 0. */
  private bind(index: number, edge: Edge, point: Float64Array): void {
    scale(edge.direction, -1);
    edge.isFree = false;
    const pivot = dot(edge.direction, point);
    for (const { direction } of this.edges[index]) {
      if (direction === edge.direction) continue;
      addScaled(direction, -dot(direction, point) / pivot, edge.direction);
      unit(direction);
    }
  }
}

function unit(vector: Float64Array): Float64Array {
  return scale(vector, 1 / Math.sqrt(dot(vector, vector)));
}

/** The ratio test. A direction has mean 0, so some state always falls. */
function firstToVanish(values: Float64Array, slopes: Float64Array): number {
  let state = 0;
  let steepest = 0;
  for (let i = 0; i < values.length; i++) {
    const height = Math.max(0, values[i]) + SLACK;
    if (slopes[i] >= steepest * height) continue;
    steepest = slopes[i] / height;
    state = i;
  }
  return state;
}

/** Walks downhill from a feasible M, from vertex to vertex, until Φ or the budget stops it. */
export function descend(start: Coefficients, modes: Float64Array[], budget: Budget): Coefficients {
  const vertex = new Vertex(start, modes, budget);
  for (let idle = 0; idle < IDLE_SWEEPS && budget.work > 0;) {
    const falls = start.map((_, index) => vertex.improve(index, modes.length));
    const best = Math.max(...falls);
    if (best < 0) break;
    idle = best < NEGLIGIBLE ? idle + 1 : 0;
  }
  return vertex.coefficients();
}
