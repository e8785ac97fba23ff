/** What moving each parameter costs, and what choosing among the settings is worth on new data. */
import { readOptions } from '../src/api/options';
import { compose } from '../src/math/groups';
import { listOf } from '../src/math/vectors';
import { findGroups, type Groups } from '../src/methods/adaptive/groups';
import { buildNetwork } from '../src/methods/adaptive/network';
import type { AdaptiveNetwork } from '../src/methods/adaptive/network';
import { PARAMETERS } from '../src/methods/adaptive/parameters';
import { findRegions, type Regions } from '../src/methods/adaptive/regions';
import { findClusters } from '../src/methods/adaptive/tree/clusters';
import type { NeighborTable } from '../src/neighbors/types';
import { readMicrostates } from '../src/transition/microstates';
import { mean } from './score';
import { bestIndex, type Case } from './suites';
import { printHeader, printRow } from './timing';

type Name = keyof typeof PARAMETERS;

const NAMES = Object.keys(PARAMETERS) as Name[];
const FACTORS = [0.75, 1.25];

/** Scores a set under the present parameters. It stops at the labels, and searches for neighbours once. */
function scorerOf(set: Case): () => number {
  const settings = readOptions({ method: 'adaptive' });
  const read = readMicrostates(set.input, settings);
  const { source: plain } = read;
  const tables: NeighborTable[] = [];
  const source: typeof plain = plain && {
    ...plain,
    nearest(width, ...rest) {
      tables[width] ??= plain.nearest(width, ...rest);
      // The method may rewrite the distances in place.
      return { ...tables[width], distances: tables[width].distances.slice() };
    },
  };
  const groupsOf = stage(() => findGroups({ ...read, source }, settings));
  const networkOf = stage((groups: Groups) => buildNetwork(groups, settings));
  const regionsOf = stage((network: AdaptiveNetwork) => findRegions(network, settings));
  const scoreOf = stage((groups: Groups, network: AdaptiveNetwork, regions: Regions) => {
    const { clusters } = findClusters(groups, network, regions, settings);
    return bestIndex(set, listOf(compose(groups.states.stateOf, clusters.groupOf)));
  });
  return () => {
    const groups = groupsOf();
    const network = networkOf(groups);
    return scoreOf(groups, network, regionsOf(network));
  };
}

/** Gives the first answer again, as long as its arguments and the parameters that it read are the same. */
function stage<Args extends unknown[], T>(run: (...args: Args) => T): (...args: Args) => T {
  const values = { ...PARAMETERS };
  const read = new Set<Name>();
  let first: { args: Args; answer: T } | undefined;
  return (...args) => {
    if (!first) {
      for (const name of NAMES)
        Object.defineProperty(PARAMETERS, name, { get: () => (read.add(name), values[name]) });
      first = { args, answer: run(...args) };
      for (const name of NAMES)
        Object.defineProperty(PARAMETERS, name, { value: values[name], writable: true });
    }
    const isSame =
      first.args.every((arg, k) => arg === args[k]) &&
      [...read].every((name) => PARAMETERS[name] === values[name]);
    return isSame ? first.answer : run(...args);
  };
}

export function benchmarkConstants(suites: Record<string, Case[]>): void {
  const scorers = Object.values(suites).map((sets) => sets.map(scorerOf));
  const scoreAll = () => scorers.map((suite) => suite.map((score) => score()));
  const base = scoreAll();
  const settings = [base];
  const titles = Object.keys(suites).flatMap((suite) =>
    FACTORS.map((factor) => `${suite}, ×${factor}`),
  );
  printHeader('Parameter', 'Value', ...titles);
  for (const name of NAMES) {
    const value = PARAMETERS[name];
    const moved = FACTORS.map((factor) => {
      PARAMETERS[name] = factor * value;
      return scoreAll();
    });
    PARAMETERS[name] = value;
    settings.push(...moved);
    const changes = base.flatMap((indices, k) =>
      moved.map((scores) => mean(scores[k]) - mean(indices)),
    );
    printRow(name, value, ...changes.map((change) => change.toFixed(3).replace('-0.000', '0.000')));
  }

  printHeader(
    'Suite',
    'Mean ARI',
    `Each source under the best of these ${settings.length} settings for the others`,
  );
  Object.entries(suites).forEach(([suite, sets], k) => {
    const heldOut = sets.map(({ source }, place) => {
      const onOthers = settings.map((scores) =>
        mean(scores[k].filter((_, other) => sets[other].source !== source)),
      );
      return settings[onOthers.indexOf(Math.max(...onOthers))][k][place];
    });
    printRow(suite, mean(base[k]).toFixed(3), mean(heldOut).toFixed(3));
  });
}
