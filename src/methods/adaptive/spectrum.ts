/** The slow rates of the adaptive process. They are reported, and do not decide the count. */
import { checkpointFor, type Checkpoint, type Settings } from '../../api/options';
import { connectedModes } from '../../eigen/slow-modes';
import { mergeSpectra } from '../../eigen/spectrum';
import { regroup } from '../../math/groups';
import { createRandom } from '../../math/random';
import { lumpDown, lumpNetwork } from '../../transition/lump';
import { isolatedSubsets, splitNetwork, type Network } from '../../transition/network';
import { agglomerate, outflowsOf, type Priority } from './agglomerate';
import { regionsAt, type Ladder } from './ladder';
import { upward } from './tree';

/** A process of up to this many states is solved as it is, and a larger one is lumped first. */
const EXACT_STATES = 1500;

/** A lumped process keeps at least this many states, in all and for each rate. */
const [LEAST_STATES, STATES_PER_RATE] = [200, 3];

/** The work of solving for rates grows as the cube of their number. More than this are estimated. */
const MOST_SOLVED = 80;

/** This still gives the rates to about ten digits. */
const TOLERANCE = 1e-5;

/** γ₀, γ₁, …: `count` of them, where there are that many. */
export function slowRates(
  network: Network,
  cellNetwork: Network,
  ladder: Ladder,
  count: number,
  settings: Settings,
): number[] {
  const checkpoint = checkpointFor(settings, 'eigen');
  const isLarge = network.weights.length > EXACT_STATES;
  if (isLarge && count - ladder.subsets > MOST_SOLVED) {
    const isShort = count > ladder.subsets + ladder.rungs.length;
    const regions = isShort
      ? network
      : lumpNetwork(network, regroup(ladder.cells, regionsAt(ladder, count)));
    return estimatedRates(regions, checkpoint).slice(0, count);
  }
  const isLumped = isLarge && cellNetwork.weights.length >= STATES_PER_RATE * count;
  // A round of lumping divides the states by three or four.
  const solved = isLumped
    ? lumpDown(cellNetwork, Math.max(LEAST_STATES, 5 * STATES_PER_RATE * count))
    : network;
  const components = splitNetwork(solved, isolatedSubsets(solved.fluxes));
  const context = { random: createRandom(settings.seed), checkpoint, tolerance: TOLERANCE };
  const each = Math.max(1, count - components.length + 1);
  const spectra = components.map(
    (component) => connectedModes(component.network, each, context).rates,
  );
  return mergeSpectra(spectra)
    .slice(0, count)
    .map(({ rate }) => rate);
}

/**
 * Each join in a tree of the states has a vector that is constant on its two parts and 0 elsewhere.
 * These are orthogonal, and near the modes where the parts are metastable. Their Rayleigh quotients
 * stand for the rates, and have the same sum.
 */
export function estimatedRates(network: Network, checkpoint: Checkpoint): number[] {
  const priorityOf: Priority = (flux, a, b, { volumes }) => flux / volumes[a] + flux / volumes[b];
  const forest = agglomerate(network, network.weights, priorityOf, checkpoint);
  const volumes = upward(forest, network.weights);
  const outflows = outflowsOf(forest, network.fluxes);
  const quotients = forest.joins.map(({ a, b, flux }) => {
    const total = volumes[a] + volumes[b];
    const leak = (own: number, other: number) =>
      (outflows[own] / volumes[own]) * (volumes[other] / total);
    return leak(a, b) + leak(b, a) + (2 * flux) / total;
  });
  const zeros = new Array<number>(forest.leaves - quotients.length).fill(0);
  return [...zeros, ...quotients.sort((a, b) => a - b)];
}
