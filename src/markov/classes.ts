import { renumber, type Grouping } from '../math/groups';
import type { Links } from '../input/rates';

/** The sets of states that can all reach each other, by Tarjan's search without recursion. */
export function communicatingClasses({ size, rowStart, columns, values }: Links): Grouping {
  const classOf = new Int32Array(size).fill(-1);
  // When each state was entered, and the earliest turn among the open states that it is known to reach.
  const turn = new Int32Array(size);
  const lowest = new Int32Array(size);
  // Two stacks: the entered states that have no class yet, and the path from the root.
  const open = new Int32Array(size);
  const path = new Int32Array(size);
  const cursor = rowStart.slice();
  let turns = 0;
  let opened = 0;
  let depth = 0;
  const enter = (state: number) => {
    turns++;
    turn[state] = turns;
    lowest[state] = turns;
    open[opened++] = state;
    path[depth++] = state;
  };
  for (let root = 0; root < size; root++) {
    if (turn[root] === 0) enter(root);
    while (depth > 0) {
      const i = path[depth - 1];
      const p = cursor[i];
      if (p === rowStart[i + 1]) {
        depth--;
        if (lowest[i] !== turn[i]) continue;
        while (classOf[i] < 0) {
          opened--;
          classOf[open[opened]] = i;
        }
      } else if (values[p] > 0 && turn[columns[p]] === 0) {
        // The cursor stays, so the link is read again once the search is back.
        enter(columns[p]);
      } else {
        if (values[p] > 0 && classOf[columns[p]] < 0)
          lowest[i] = Math.min(lowest[i], lowest[columns[p]]);
        cursor[i]++;
      }
    }
  }
  return renumber(classOf, size);
}
