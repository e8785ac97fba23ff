/** The slow rates of the adaptive process. They are reported, and do not decide the count. */
import { checkpointFor, type Checkpoint, type Settings } from '../../../api/options';
import { connectedModes } from '../../../eigen/slow-modes';
import { mergeSpectra } from '../../../eigen/spectrum';
import { createRandom } from '../../../math/random';
import { indicesWhere } from '../../../math/vectors';
import { lumpDown, lumpNetwork } from '../../../network/lump';
import { isolatedSubsets, restrict, splitNetwork, type Network } from '../../../network/network';
import { agglomerate, linkageOn, outflowsOf } from '../agglomerate';
import { rootsOf, upward } from '../forest';
import type { Tree } from '../tree';

/** A process of up to this many states is solved as it is, and a larger one is lumped first. */
const EXACT_STATES = 1500;

/** A lumped process keeps at least this many states, in all and for each rate. */
const LEAST_STATES = 200;
const STATES_PER_RATE = 3;

/** The work of solving for rates grows as the cube of their number. More than this are estimated. */
const MOST_SOLVED = 80;

/** The eigensolver's tolerance. A rate's error is about its square, so rates have some ten digits. */
const TOLERANCE = 1e-5;

/** γ₀, γ₁, …: `count` of them, where there are that many. */
export function slowRates(tree: Tree, count: number, settings: Settings): number[] {
  const { leaves, leafNetwork, subsets } = tree;
  const kept = indicesWhere(leaves.groupOf.length, (i) => leaves.groupOf[i] >= 0);
  const checkpoint = checkpointFor(settings, 'eigen');
  const isLarge = kept.length > EXACT_STATES;
  if (isLarge && count - subsets > MOST_SOLVED) {
    const lumped =
      count > leaves.count
        ? restrict(tree.network, kept)
        : lumpNetwork(leafNetwork, rootsOf(tree.forest, count));
    return estimatedRates(lumped, checkpoint).slice(0, count);
  }
  const isLumped = isLarge && leaves.count >= STATES_PER_RATE * count;
  // A round of lumping divides the states by three or four.
  const solved = isLumped
    ? lumpDown(leafNetwork, Math.max(LEAST_STATES, 5 * STATES_PER_RATE * count))
    : restrict(tree.network, kept);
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
  const fastestFirst = linkageOn(
    [network.weights],
    (weights) => (flux, a, b) => flux / weights[a] + flux / weights[b],
  );
  const forest = agglomerate(network.fluxes, fastestFirst, checkpoint);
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
