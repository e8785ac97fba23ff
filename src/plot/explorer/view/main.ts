/** The script of the page that `explorerPage` writes. */
import { csvOf, LABEL_HEADINGS, labelCells } from '../csv';
import type { ExplorerData } from '../types';
import { save } from './dom';
import { mountExplorer } from './explorer';

const data: ExplorerData = JSON.parse(document.scripts[0].text);

mountExplorer(document.querySelector('main') as HTMLElement, data, {
  download(level, items = [...level.labels.keys()]) {
    const names = data.columns.map(({ name }) => name);
    const unused = (name: string): string => (names.includes(name) ? unused(`${name}_`) : name);
    const rows = items.map((item) => [
      ...(names.length > 0 ? data.columns.map(({ cells }) => cells[item]) : [String(item)]),
      ...labelCells(level, item),
    ]);
    const header = [...(names.length > 0 ? names : ['item']), ...LABEL_HEADINGS.map(unused)];
    save(new Blob([csvOf([header, ...rows])], { type: 'text/csv' }), 'clusters.csv');
  },
});
