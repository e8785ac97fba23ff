/** The slow rates of the adaptive process. They are reported, and do not decide the count. */
import { checkpointFor, type Settings } from '../../api/options';
import { connectedModes } from '../../eigen/slow-modes';
import { mergeSpectra } from '../../eigen/spectrum';
import { createRandom } from '../../math/random';
import { lumpDown } from '../../transition/lump';
import { isolatedSubsets, splitNetwork, type Network } from '../../transition/network';

/** A process of up to this many states is solved as it is, and a larger one is lumped first. */
const EXACT_STATES = 1500;

/** A lumped process keeps at least this many states, in all and for each rate. */
const [LEAST_STATES, STATES_PER_RATE] = [200, 3];

/** This still gives the rates to about ten digits. */
const TOLERANCE = 1e-5;

/** γ₀, γ₁, …: `count` of them, where there are that many. */
export function slowRates(
  network: Network,
  cellNetwork: Network,
  count: number,
  settings: Settings,
): number[] {
  const isLumped =
    network.weights.length > EXACT_STATES && cellNetwork.weights.length >= STATES_PER_RATE * count;
  // A round of lumping divides the states by three or four.
  const solved = isLumped
    ? lumpDown(cellNetwork, Math.max(LEAST_STATES, 5 * STATES_PER_RATE * count))
    : network;
  const components = splitNetwork(solved, isolatedSubsets(solved.fluxes));
  const context = {
    random: createRandom(settings.seed),
    checkpoint: checkpointFor(settings, 'eigen'),
    tolerance: TOLERANCE,
  };
  const each = Math.max(1, count - components.length + 1);
  const spectra = components.map(
    (component) => connectedModes(component.network, each, context).rates,
  );
  return mergeSpectra(spectra)
    .slice(0, count)
    .map(({ rate }) => rate);
}
