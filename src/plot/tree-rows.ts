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
  let placeAbove: number[] = [];
  return levels.map(({ labels }) => {
    const branches = new Map<number, Branch>();
    labels.forEach((label, item) => {
      const branch = branches.get(label) ?? { label, size: 0, inflows: new Map() };
      branches.set(label, branch);
      branch.size++;
      const source = placeAbove[item];
      if (source !== undefined) branch.inflows.set(source, (branch.inflows.get(source) ?? 0) + 1);
    });
    const row = [...branches.values()]
      .map((branch) => ({ branch, parent: branch.label < 0 ? Infinity : parentOf(branch) }))
      .sort((a, b) => a.parent - b.parent || a.branch.label - b.branch.label)
      .map(({ branch }) => branch);
    const placeOf = new Map(row.map(({ label }, place) => [label, place]));
    placeAbove = Array.from(labels, (label) => placeOf.get(label) ?? 0);
    return row;
  });
}

/** The place of the branch that gives this one the most items. */
export function parentOf({ inflows }: Branch): number {
  let [parent, most] = [0, 0];
  for (const [source, count] of inflows) if (count > most) [parent, most] = [source, count];
  return parent;
}
