import type { Checkpoint } from '../api/options';
import { addScaled, argMin, combine, dot, scale } from '../math/vectors';
import { dualBasis } from './start';
import { CHECKPOINT_WORK, type Coefficients } from './windows';

/** Multiply–adds that may still be spent. */
export interface Budget {
  work: number;
}

/** A window may dip this far below 0, so that nearly coincident states give no tiny pivot. */
const SLACK = 1e-10;

/** A change of Φ below this counts as no progress. */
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
  /** The moving shape on each state, and its slope there along the edge that is tried. */
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  /** Room for the short vectors of a pivot, which would cost more to allocate than to compute. */
  private readonly descents: Float64Array;
  private readonly move: Float64Array;
  private readonly shares: Float64Array;
  private readonly spare: Float64Array;

  constructor(
    start: Coefficients,
    private readonly modes: Float64Array[],
    private readonly budget: Budget,
  ) {
    this.values = new Float64Array(modes[0].length);
    this.slopes = new Float64Array(modes[0].length);
    this.move = new Float64Array(modes.length);
    this.shares = new Float64Array(modes.length);
    this.spare = new Float64Array(modes.length);
    this.descents = new Float64Array(modes.length - 1);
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
    combine(this.modes, this.shapes[index], this.values.fill(0));
    let total = 0;
    let taken = 0;
    for (; taken < steps; taken++) {
      const fall = this.step(index);
      if (fall === null) break;
      total += fall;
    }
    return taken > 0 ? total : -1;
  }

  /** Follows the steepest edge whose far end is no higher. */
  private step(index: number): number | null {
    const { modes, budget, values, slopes, descents, move } = this;
    this.measureEdges(index);
    for (let k = argMin(descents); descents[k] < -NEGLIGIBLE; k = argMin(descents)) {
      if (budget.work <= 0) break;
      budget.work -= modes.length * (values.length + 8 * modes.length);
      descents[k] = 0;
      const edge = this.edges[index][k];
      combine(modes, edge.direction, slopes.fill(0));
      const state = firstToVanish(values, slopes);
      const length = Math.max(0, values[state]) / -slopes[state];
      for (let n = 0; n < move.length; n++) move[n] = length * edge.direction[n];
      const fall = this.moveIfDownhill(index);
      if (fall === null) continue;
      addScaled(values, length, slopes);
      this.bind(index, edge, state);
      return fall;
    }
    return null;
  }

  /** Sets `descents` to the slope of Φ along each edge. A free edge is turned to point downhill. */
  private measureEdges(index: number): void {
    const { duals, shares, descents } = this;
    const shape = this.shapes[index];
    for (let k = 0; k < duals.length; k++) shares[k] = duals[index][0] / duals[k][0];
    const gradient = combine(duals, shares, this.spare.fill(0));
    addScaled(gradient, -2 / dot(shape, shape), shape);
    for (let k = 0; k < descents.length; k++) {
      const { direction, isFree } = this.edges[index][k];
      const slope = dot(gradient, direction);
      if (isFree && slope > 0) scale(direction, -1);
      descents[k] = (isFree ? -Math.abs(slope) : slope) || 0;
    }
  }

  /** Adds `move` to a shape unless Φ would rise. The duals follow by Sherman and Morrison's formula. */
  private moveIfDownhill(index: number): number | null {
    const { duals, move, shares, spare: own } = this;
    const shape = this.shapes[index];
    const stretch = 1 + dot(duals[index], move);
    let fall = Math.log1p((2 * dot(shape, move) + dot(move, move)) / dot(shape, shape));
    for (let k = 0; k < duals.length; k++) {
      shares[k] = dot(duals[k], move) / stretch;
      fall += Math.log1p((-shares[k] * duals[index][0]) / duals[k][0]);
    }
    // A population that would turn negative makes this NaN.
    if (!(fall >= 0)) return null;
    own.set(duals[index]);
    for (let k = 0; k < duals.length; k++) addScaled(duals[k], -shares[k], own);
    addScaled(shape, 1, move);
    return fall;
  }

  /** The pivot: `state` now binds `edge`, and the other edges keep it at 0. */
  private bind(index: number, edge: Edge, state: number): void {
    const { modes, spare: point } = this;
    for (let n = 0; n < point.length; n++) point[n] = modes[n][state];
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
export function descend(
  start: Coefficients,
  modes: Float64Array[],
  budget: Budget,
  checkpoint?: Checkpoint,
): Coefficients {
  const vertex = new Vertex(start, modes, budget);
  for (let idle = 0, reported = budget.work; idle < IDLE_SWEEPS && budget.work > 0;) {
    if (reported - budget.work > CHECKPOINT_WORK) {
      reported = budget.work;
      checkpoint?.(0);
    }
    const falls = start.map((_, index) => vertex.improve(index, modes.length));
    const best = Math.max(...falls);
    if (best < 0) break;
    idle = best < NEGLIGIBLE ? idle + 1 : 0;
  }
  return vertex.coefficients();
}
