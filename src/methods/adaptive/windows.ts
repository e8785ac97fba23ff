import type { Settings } from '../../api/options';
import { addScaled, argMax, dotEach, gather, sum } from '../../math/vectors';
import { minimize } from '../../minimize/minimize';
import { orthonormalModes } from '../../minimize/subspace';
import { countUsed, measureWindows, normalizeWindows } from '../../minimize/windows';
import { wholeWindow, type Windows } from '../../minimize/windows';
import type { Level } from '../../transition/lump';
import type { Network } from '../../transition/network';
import { regionsAt, type Basins } from './basins';
import { relax, STEP_TIME } from './relax';

/** Regions relax for this many lifetimes of the fastest mode, which leaves little of faster ones. */
const LIFETIMES = 6;

/** The bound matters only where the cells themselves are all but isolated. */
const MOST_STEPS = 100;

/** Steps at each finer level, to smooth out the edges of the lumps. */
const REFINING_STEPS = 3;

/** Where every window peaks above this, the states fill their simplex and Φ is at its minimum. */
const FULL_PEAK = 0.95;

/** The descent costs m³ times the states, and moves hardly a label, so it ends at this m. */
const MOST_SHARPENED = 16;

/**
 * The windows of `count` regions of a network. The regions' indicators relax into the slow
 * subspace, Φ is minimized in their span, and the result is carried back from lumps to states.
 */
export function regionWindows(
  network: Network,
  basins: Basins,
  count: number,
  settings: Settings,
): Windows {
  if (count === 1) return wholeWindow(network.weights.length);
  const { level, rates } = basins;
  const regionOf = regionsAt(basins, count);
  const indicators = () => {
    const values = Array.from({ length: count }, () => new Float64Array(regionOf.length));
    regionOf.forEach((region, state) => (values[region][state] = 1));
    return values;
  };

  const lifetime = 1 / rates[rates.length - 1];
  // A region with no barrier around it can dissolve altogether. It is then given less time.
  let steps = Math.min(MOST_STEPS, Math.ceil((LIFETIMES * lifetime) / STEP_TIME));
  for (; steps > 0; steps >>= 2) {
    const relaxed = indicators();
    relax(level.network, relaxed, steps);
    const { values, isCutShort } = sharpen(relaxed, level.network.weights, settings);
    const refined = refine(level, values, REFINING_STEPS);
    if (countUsed(refined) === count)
      return { ...measureWindows(refined, network.weights), isCutShort };
  }
  return measureWindows(refine(level, indicators(), 0), network.weights);
}

/** The windows of least uncertainty in the span of the given ones, in the same order. */
function sharpen(values: Float64Array[], weights: Float64Array, settings: Settings) {
  const unchanged = { values, isCutShort: false };
  if (values.length > MOST_SHARPENED) return unchanged;
  if (values.every((window) => window[argMax(window)] > FULL_PEAK)) return unchanged;
  const modes = orthonormalModes(values.slice(1), weights);
  if (modes.length < values.length) return unchanged;
  const total = sum(weights);
  const weighted = values.map((window) => window.map((value, i) => (value * weights[i]) / total));
  const minimum = minimize(
    modes,
    settings,
    weighted.map((window) => dotEach(modes, window)),
  );
  const order = weighted.map((window) => argMax(dotEach(minimum.values, window)));
  // A minimum that gives two regions one window has left the regions behind.
  if (new Set(order).size < values.length) return unchanged;
  return { ...minimum, values: order.map((index) => minimum.values[index]) };
}

/** Carries windows from a lumped level back to the original states. */
function refine(level: Level, values: Float64Array[], steps: number): Float64Array[] {
  for (let { finer } = level; finer; finer = finer.level.finer) {
    const { stateOf } = finer;
    values = values.map((window) => gather(window, stateOf));
    relax(finer.level.network, values, steps);
  }
  normalizeWindows(values);
  return values;
}

/** The windows of `count` regions, as sums of the windows of the finer regions inside them. */
export function coarserWindows(
  network: Network,
  basins: Basins,
  finer: Windows,
  count: number,
): Windows {
  if (count === finer.values.length) return finer;
  const parentOf: number[] = [];
  const coarse = regionsAt(basins, count);
  regionsAt(basins, finer.values.length).forEach((region, i) => (parentOf[region] = coarse[i]));
  const values = Array.from({ length: count }, () => new Float64Array(network.weights.length));
  finer.values.forEach((window, region) => addScaled(values[parentOf[region]], 1, window));
  normalizeWindows(values);
  return measureWindows(values, network.weights);
}
