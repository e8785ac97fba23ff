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
  const typed = new Set<number>();
  const clusters = level.clusters.map((cluster, label) => {
    const origins = [...heirs.keys()].filter((origin) => heirs[origin] === label);
    const named = origins.filter((origin) => before.typed.has(origin));
    if (named.length > 0) typed.add(label);
    const isUnchanged =
      origins.length === 1 && before.level.clusters[origins[0]].size === cluster.size;
    const names = (isUnchanged ? origins : named).map(
      (origin) => before.level.clusters[origin].name,
    );
    return { ...cluster, name: names.join(' + ') || cluster.name };
  });
  return { level: { ...level, clusters }, typed, tree };
}

/** For each cluster of `before`, the one of `after` that has most of its members. */
function heirsOf(before: DescribedLevel, after: DescribedLevel): number[] {
  const counts = before.clusters.map(() => new Map<number, number>());
  before.labels.forEach((origin, item) => {
    const label = after.labels[item];
    counts[origin]?.set(label, (counts[origin].get(label) ?? 0) + 1);
  });
  return counts.map((ofLabels) => [...ofLabels].sort((a, b) => b[1] - a[1])[0][0]);
}
