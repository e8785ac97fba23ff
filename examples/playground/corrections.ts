/** A level as the user has corrected it. Each correction makes a new one, so that it can be undone. */
import type { ClusterTree } from '../../src';
import type { DescribedLevel } from '../../src/plot/explorer/types';

export interface Version {
  level: DescribedLevel;
  /** The labels of the clusters whose names the user has typed. */
  typed: ReadonlySet<number>;
  /** Present once the level has been split or merged. */
  tree?: ClusterTree;
}

export function renamed(version: Version, label: number, name: string): Version {
  const { level, typed } = version;
  const clusters = level.clusters.map((cluster, k) =>
    k === label ? { ...cluster, name } : cluster,
  );
  return { ...version, level: { ...level, clusters }, typed: new Set([...typed, label]) };
}

/**
 * The version that follows a split or a merge. A typed name goes with most of its members, and two
 * that meet are joined. A cluster whose members are unchanged keeps its name, typed or not.
 */
export function afterRecut(before: Version, level: DescribedLevel, tree: ClusterTree): Version {
  const heirs = heirsOf(before.level, level);
  const origins = level.clusters.map((_, label) =>
    [...heirs.keys()].filter((origin) => heirs[origin] === label),
  );
  const clusters = level.clusters.map((cluster, label) => ({
    ...cluster,
    name: inheritedName(before, origins[label], cluster.size) || cluster.name,
  }));
  const typed = [...origins.keys()].filter((label) =>
    origins[label].some((origin) => before.typed.has(origin)),
  );
  return { level: { ...level, clusters }, typed: new Set(typed), tree };
}

/** The name that a cluster of this size takes from the clusters that it comes from. It may be empty. */
function inheritedName({ level, typed }: Version, origins: number[], size: number): string {
  const isUnchanged = origins.length === 1 && level.clusters[origins[0]].size === size;
  const givers = isUnchanged ? origins : origins.filter((origin) => typed.has(origin));
  return givers.map((origin) => level.clusters[origin].name).join(' + ');
}

/** For each cluster of `before`, the one of `after` that has most of its members. */
function heirsOf(before: DescribedLevel, after: DescribedLevel): number[] {
  const counts = before.clusters.map(() => new Map<number, number>());
  before.labels.forEach((origin, item) => {
    const label = after.labels[item];
    counts[origin]?.set(label, (counts[origin].get(label) ?? 0) + 1);
  });
  return counts.map((ofLabels) => {
    const [commonest] = [...ofLabels].sort(([, a], [, b]) => b - a);
    const [label] = commonest;
    return label;
  });
}
