import type { Settings } from '../../api/options';
import { networkOf, type Microstates } from '../../transition/microstates';
import { fixedTransition } from '../../transition/transition';
import type { Plan } from '../types';
import { cutTree } from './cut';
import { findGroups } from './groups';
import { buildNetwork } from './network';
import { findRegions } from './regions';
import { outlineOf } from './report/outline';
import { slowRates } from './report/spectrum';
import { diagnose } from './report/warnings';
import { buildTree } from './tree';

/** The adaptive method, which docs/adaptive.md describes stage by stage. */
export function adaptivePlan(given: Microstates, settings: Settings): Plan {
  const groups = findGroups(given, settings);
  const network = buildNetwork(groups, settings);
  const { fluxes, weights, rateUnit } = network;
  return {
    states: { ...groups.states, network: { fluxes, weights, rateUnit } },
    transition: (states) => fixedTransition(networkOf(states)),
    solve() {
      const regions = findRegions(network, settings);
      const tree = buildTree(groups, network, regions, settings);
      const search = cutTree(tree, (count) => slowRates(tree, count, settings), settings);
      const outline = () => outlineOf(tree, given);
      return { ...tree, search, outline, diagnose: (result) => diagnose(result, tree, settings) };
    },
  };
}
