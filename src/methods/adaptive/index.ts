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

/** The adaptive method, which docs/adaptive.md describes stage by stage. */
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
