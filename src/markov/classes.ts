import { renumber, type Grouping } from '../math/groups';
import type { Links } from '../input/rates';

/** The sets of states that can all reach each other, by Tarjan's search without recursion. */
export function communicatingClasses({ size, rowStart, columns, values }: Links): Grouping {
  const classOf = new Int32Array(size).fill(-1);
  const [turn, lowest, open, path] = Array.from({ length: 4 }, () => new Int32Array(size));
  const cursor = rowStart.slice();
  let [turns, opened, depth] = [0, 0, 0];
  const enter = (state: number) => {
    turn[state] = lowest[state] = ++turns;
    open[opened++] = path[depth++] = state;
  };
  for (let root = 0; root < size; root++) {
    if (turn[root] === 0) enter(root);
    while (depth > 0) {
      const i = path[depth - 1];
      const p = cursor[i];
      if (p === rowStart[i + 1]) {
        depth--;
        if (lowest[i] === turn[i]) while (classOf[i] < 0) classOf[open[--opened]] = i;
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
