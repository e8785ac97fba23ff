/**
 * The adaptive method. It pictures a random walk among the items, and takes the clusters to be the
 * parts that the walk is slow to leave. It has five stages, each in a folder of the same name.
 *
 * 1. Groups. Copies merge, so that the walk moves among distinct _states_. Groups of states with a
 *    wide gap around them become _islands_.
 * 2. Network. Each state is linked to its nearest neighbours in its island. The _flux_ of a link is
 *    how much of the walk passes along it, and is low in sparse places.
 * 3. Regions. The states gather into small _cells_, and those into _regions_ that hold a walk for a
 *    few steps. Even featureless data has many regions.
 * 4. Tree. A border between regions is a _barrier_ if the flux dips there by more than chance allows.
 *    Regions merge across the lowest barriers first, and the clusters are the parts that last longest.
 * 5. Cut. The result and its levels are cuts of that tree. An item's membership in a cluster is the
 *    chance that a walk from it reaches the core of that cluster first.
 */
import type { Settings } from '../../api/options';
import { networkOf, type Microstates } from '../../transition/microstates';
import { fixedTransition } from '../../transition/transition';
import type { Plan, Solution } from '../types';
import { cutTree } from './cut';
import { findGroups } from './groups';
import { buildNetwork } from './network';
import { findRegions } from './regions';
import { outlineOf } from './report/outline';
import { slowRates } from './report/spectrum';
import { diagnose } from './report/warnings';
import { buildTree, type Tree } from './tree';

export function adaptivePlan(given: Microstates, settings: Settings): Plan {
  const groups = findGroups(given, settings);
  const network = buildNetwork(groups, settings);
  const { bridged: fluxes, weights, rateUnit } = network;
  return {
    states: { ...groups.states, network: { fluxes, weights, rateUnit } },
    transition: (states) => fixedTransition(networkOf(states)),
    solve() {
      const regions = findRegions(network, settings);
      const tree = buildTree(groups, network, regions, settings);
      return solutionOf(tree, given, settings);
    },
  };
}

function solutionOf(tree: Tree, given: Microstates, settings: Settings): Solution {
  return {
    ...tree,
    search: cutTree(tree, (count) => slowRates(tree, count, settings), settings),
    outline: () => outlineOf(tree, given),
    diagnose: (result) => diagnose(result, tree, settings),
  };
}
