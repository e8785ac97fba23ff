import type { Network } from '../../transition/network';

/** A step lasts this long. Below 1, every state keeps some of its value and nothing oscillates. */
export const STEP_TIME = 0.9;

/** A value this small is left where it is, so a window costs only as much as its own region. */
const NEGLIGIBLE = 1e-8;

/**
 * Lets windows evolve under Γ, in place, by Euler steps. No state may be left at a rate above 1;
 * then windows that are non-negative and sum to 1 stay so.
 */
export function relax(network: Network, windows: Float64Array[], steps: number): void {
  const inflows = new Float64Array(network.weights.length);
  for (const window of windows) for (let k = 0; k < steps; k++) step(network, window, inflows);
}

function step({ fluxes, weights }: Network, window: Float64Array, inflows: Float64Array): void {
  const { size, rowStart, columns, values } = fluxes;
  for (let i = 0; i < size; i++) {
    const value = window[i];
    if (value < NEGLIGIBLE) continue;
    let outflow = 0;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
      inflows[columns[p]] += values[p] * value;
      outflow += values[p];
    }
    inflows[i] -= outflow * value;
  }
  for (let i = 0; i < size; i++) {
    if (inflows[i] === 0) continue;
    window[i] += (STEP_TIME * inflows[i]) / weights[i];
    inflows[i] = 0;
  }
}
