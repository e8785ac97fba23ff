/** Renaming, splitting and merging: the controls above a cluster's description. */
import type { RecutOptions } from '../../src';
import type { DescribedLevel } from '../../src/plot/explorer/types';
import { button, make } from '../../src/plot/explorer/view/dom';

export interface Edits {
  rename(name: string): void;
  /** Absent where the result has no tree to cut. */
  change?(change: RecutOptions): void;
}

export function editTools({ clusters }: DescribedLevel, label: number, edits: Edits): Node {
  const name = Object.assign(make('input', ''), { ariaLabel: 'Name', value: clusters[label].name });
  const rename = () => {
    const typed = name.value.trim();
    if (typed) edits.rename(typed);
  };
  name.onkeydown = ({ key }) => {
    if (key === 'Enter') rename();
  };
  const tools = make('p', 'bar', name, button(rename, 'Rename'));
  const { change } = edits;
  if (!change) return tools;
  const others = clusters.flatMap((each, k) => (k === label ? [] : new Option(each.name, `${k}`)));
  const other = Object.assign(make('select', '', ...others), { ariaLabel: 'Merge with' });
  const merge = button(() => change({ merge: [[label, Number(other.value)]] }), 'Merge');
  tools.append(button(() => change({ split: [label] }), 'Split in two'));
  if (others.length > 0) tools.append(make('span', '', other, ' ', merge));
  return tools;
}
