/** The levels as rows of branches, in an order that keeps each cluster under its parent. */
import type { Partition } from './options';

/** One cluster of one level, or its outliers. */
export interface Branch {
  label: number;
  size: number;
  /** How many of its items come from each branch of the row above, by that one's place in its row. */
  inflows: Map<number, number>;
}

/** The branches of each level from left to right. Levels need not nest. */
export function rowsOf(levels: readonly Partition[]): Branch[][] {
  const rows: Branch[][] = [];
  let placeAbove: number[] = [];
  for (const { labels } of levels) {
    const row = underParents(branchesOf(labels, placeAbove));
    const placeOf = new Map(row.map(({ label }, place) => [label, place]));
    placeAbove = Array.from(labels, (label) => placeOf.get(label) ?? 0);
    rows.push(row);
  }
  return rows;
}

/** `placeAbove` has the place of each item's branch in the row above. It is empty for the first row. */
function branchesOf(labels: number[], placeAbove: number[]): Branch[] {
  const branches = new Map<number, Branch>();
  labels.forEach((label, item) => {
    const branch = branches.get(label) ?? { label, size: 0, inflows: new Map() };
    branches.set(label, branch);
    branch.size++;
    const source = placeAbove[item];
    if (source !== undefined) branch.inflows.set(source, (branch.inflows.get(source) ?? 0) + 1);
  });
  return [...branches.values()];
}

/** The branches in the order of their parents, with the outliers last. */
function underParents(branches: Branch[]): Branch[] {
  return branches
    .map((branch) => ({ branch, parent: branch.label < 0 ? Infinity : parentOf(branch) }))
    .sort((a, b) => a.parent - b.parent || a.branch.label - b.branch.label)
    .map(({ branch }) => branch);
}

/** The place of the branch that gives this one the most items. */
export function parentOf({ inflows }: Branch): number {
  let parent = 0;
  let most = 0;
  for (const [source, count] of inflows) {
    if (count <= most) continue;
    parent = source;
    most = count;
  }
  return parent;
}
