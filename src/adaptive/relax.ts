import { rowSums } from '../sparse';
import type { Network } from '../transition/network';

/** A step lasts this long. Below 1, every state keeps some of its value and nothing oscillates. */
export const STEP_TIME = 0.9;

/**
 * Lets windows evolve under Γ, in place, by Euler steps. No state may be left at a rate above 1;
 * then windows that are non-negative and sum to 1 stay so.
 */
export function relax({ fluxes, weights }: Network, windows: Float64Array[], steps: number): void {
  const { size, rowStart, columns, values } = fluxes;
  const outflows = rowSums(fluxes);
  const before = new Float64Array(size);
  for (const window of windows) {
    for (let step = 0; step < steps; step++) {
      before.set(window);
      for (let i = 0; i < size; i++) {
        let inflow = 0;
        for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) {
          inflow += values[p] * before[columns[p]];
        }
        window[i] += (STEP_TIME * (inflow - outflows[i] * before[i])) / weights[i];
      }
    }
  }
}
