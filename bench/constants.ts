/** What moving each parameter costs, and what choosing among the settings is worth on new data. */
import { readOptions } from '../src/api/options';
import { compose } from '../src/math/groups';
import { listOf } from '../src/math/vectors';
import { findGroups } from '../src/methods/adaptive/groups';
import { buildNetwork } from '../src/methods/adaptive/network';
import { PARAMETERS } from '../src/methods/adaptive/parameters';
import { findRegions } from '../src/methods/adaptive/regions';
import { findClusters } from '../src/methods/adaptive/tree/clusters';
import type { NeighborTable } from '../src/neighbors/types';
import { readMicrostates } from '../src/transition/microstates';
import { mean } from './score';
import { bestIndex, type Case } from './suites';
import { printHeader, printRow } from './timing';

const FACTORS = [0.75, 1.25];

/** Scores a set under the present parameters. It stops at the labels, and searches for neighbours once. */
function scorerOf(set: Case): () => number {
  const settings = readOptions({ method: 'adaptive' });
  const read = readMicrostates(set.input, settings);
  const { source: plain } = read;
  const tables: NeighborTable[] = [];
  const source: typeof plain = plain && {
    ...plain,
    nearest: (width, ...rest) => (tables[width] ??= plain.nearest(width, ...rest)),
  };
  return () => {
    const groups = findGroups({ ...read, source }, settings);
    const network = buildNetwork(groups, settings);
    const { clusters } = findClusters(groups, network, findRegions(network, settings), settings);
    return bestIndex(set, listOf(compose(groups.states.stateOf, clusters.groupOf)));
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
  for (const name of Object.keys(PARAMETERS) as (keyof typeof PARAMETERS)[]) {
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
    printRow(name, value, ...changes.map((change) => change.toFixed(3)));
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
