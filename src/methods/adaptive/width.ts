import type { Modes } from '../../eigen/slow-modes';
import { argMax, combine, dot, dotEach, gather, range, scale, sum } from '../../math/vectors';
import { pointOf } from '../../minimize/start';
import type { Level } from '../../transition/lump';

/** What crosses a region: the flux, and how many items' worth of links carry it. */
export interface Width {
  flux: number;
  items: number;
}

/** Power iterations for the long axis. A rough axis serves, as any cut across a region does. */
const AXIS_STEPS = 3;

/**
 * A function that gives the width of a region: what crosses it on average, as a cut sweeps along
 * its long axis. A link is cut for the share of the region's weight that lies between its ends.
 */
export function widthMeter(level: Level, modes: Modes): (states: Int32Array) => Width {
  const { size, rowStart, columns, values } = level.network.fluxes;
  // A flux times this at both its ends is in units of one item's whole flux.
  const scales = level.counts.map((count, i) => Math.sqrt(count / level.network.weights[i]));
  const positions = new Float64Array(size).fill(-1);
  return (states) => {
    const width = { flux: 0, items: 0 };
    if (states.length < 2) return width;
    const weights = gather(level.network.weights, states);
    scale(weights, 1 / sum(weights));
    const axis = longAxis(modes, states, weights);
    let swept = 0;
    for (const k of range(states.length).sort((a, b) => axis[a] - axis[b])) {
      positions[states[k]] = swept + weights[k] / 2;
      swept += weights[k];
    }
    for (const i of states) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const share = positions[columns[p]] - positions[i];
        if (share <= 0) continue;
        width.flux += share * values[p];
        width.items += share * values[p] * scales[i] * scales[columns[p]];
      }
    }
    for (const i of states) positions[i] = -1;
    return width;
  };
}

/**
 * The first principal component of the coordinates φ_n/√γ_n, in which squared distance is commute
 * time. It follows a region along its length however that bends.
 */
function longAxis({ rates, vectors }: Modes, states: Int32Array, weights: Float64Array) {
  const slowest = Number.EPSILON * rates[rates.length - 1];
  const spread = new Float64Array(states.length);
  const coordinates = vectors.slice(1).map((vector, n) => {
    const values = gather(vector, states);
    const mean = dot(values, weights);
    const stretch = 1 / Math.sqrt(Math.max(rates[n + 1], slowest));
    for (let k = 0; k < values.length; k++) {
      values[k] = (values[k] - mean) * stretch;
      spread[k] += weights[k] * values[k] ** 2;
    }
    return values;
  });
  const start = argMax(spread);
  let axis = combine(coordinates, pointOf(coordinates, start));
  for (let step = 0; step < AXIS_STEPS; step++) {
    for (let k = 0; k < axis.length; k++) axis[k] *= weights[k];
    axis = combine(coordinates, dotEach(coordinates, axis));
  }
  return axis;
}
