/** The script of the page that `explorerPage` writes. */
import { csvOf, LABEL_HEADINGS, labelCells } from '../csv';
import type { DescribedLevel, ExplorerData } from '../types';
import { save } from './dom';
import { mountExplorer } from './explorer';

const data: ExplorerData = JSON.parse(document.scripts[0].text);

mountExplorer(document.querySelector('main') as HTMLElement, data, { download });

/** Saves the items' cells with their labels. Where there are no columns, an item goes by its index. */
function download(level: DescribedLevel, items = [...level.labels.keys()]): void {
  const hasColumns = data.columns.length > 0;
  const names = hasColumns ? data.columns.map(({ name }) => name) : ['item'];
  const header = [...names, ...LABEL_HEADINGS.map((heading) => unusedName(heading, names))];
  const rows = items.map((item) => {
    const own = hasColumns ? data.columns.map(({ cells }) => cells[item]) : [String(item)];
    return [...own, ...labelCells(level, item)];
  });
  save(new Blob([csvOf([header, ...rows])], { type: 'text/csv' }), 'clusters.csv');
}

function unusedName(wanted: string, taken: string[]): string {
  let name = wanted;
  while (taken.includes(name)) name += '_';
  return name;
}
