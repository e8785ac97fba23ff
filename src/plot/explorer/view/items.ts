/** Items as the explorer shows them: texts as a list, and a table's rows as a grid. */
import type { DescribedLevel, ExplorerData, TextColumn } from '../types';
import { button, make } from './dom';
import { hasAll, marked } from './search';

/** A list grows by this many entries at a time. A longer one would hold up the page. */
const PAGE = 200;

/** This many of a table's columns are shown, and any other that a search has matched. */
const SHOWN_COLUMNS = 20;

/** What to stress in a list of items. */
export interface Emphasis {
  /** The words of a search. */
  words?: string[];
  /** The names of the columns to show first. */
  leading?: string[];
  /** The name of an item's cluster, where the items are of several. */
  clusterOf?(item: number): string;
}

export function membersOf({ labels }: DescribedLevel, label: number): number[] {
  return [...labels.keys()].filter((item) => labels[item] === label);
}

export function clusterNameOf({ labels, clusters }: DescribedLevel, item: number): string {
  return clusters[labels[item]]?.name ?? 'Outlier';
}

/** The columns other than the texts. */
export function tableColumns({ columns, hasTexts }: ExplorerData): TextColumn[] {
  return hasTexts ? columns.slice(1) : columns;
}

/** A grid needs columns. One label beside each text reads better as a line under it. */
export function isTable(data: ExplorerData): boolean {
  return tableColumns(data).length > (data.hasTexts ? 1 : 0);
}

export function itemLines(data: ExplorerData, item: number, words: string[] = []) {
  const fields = tableColumns(data)
    .slice(0, SHOWN_COLUMNS)
    .filter(({ cells }) => cells[item] !== '')
    .flatMap(({ name, cells }, k) => [
      `${k > 0 ? ' · ' : ''}${name}: `,
      ...marked(cells[item], words),
    ]);
  const text = data.hasTexts ? data.columns[0].cells[item] : '';
  const lines = [text ? marked(text, words) : [], fields].filter((line) => line.length > 0);
  return lines.length > 0
    ? lines.map((line) => make('div', '', ...line))
    : [make('div', '', `Item ${item}`)];
}

export function itemList(data: ExplorerData, items: number[], emphasis: Emphasis = {}) {
  if (isTable(data)) return itemGrid(data, items, emphasis);
  const { words, clusterOf } = emphasis;
  return pagedList(items, (item) => [
    ...itemLines(data, item, words),
    ...(clusterOf ? [make('div', 'note', clusterOf(item))] : []),
  ]);
}

/** The texts, then the leading columns and those that a search has matched, then as many others as fit. */
function gridColumns(data: ExplorerData, items: number[], emphasis: Emphasis): TextColumn[] {
  const { words = [], leading = [] } = emphasis;
  const isMatched = ({ cells }: TextColumn) =>
    words.some((word) => items.some((item) => hasAll(cells[item], [word])));
  const table = tableColumns(data);
  const first = [
    ...leading.flatMap((name) => table.find((column) => column.name === name) ?? []),
    ...table.filter(isMatched),
  ];
  const others = table.filter((column) => !first.includes(column));
  return [
    ...(data.hasTexts ? [data.columns[0]] : []),
    ...first,
    ...others.slice(0, Math.max(0, SHOWN_COLUMNS - first.length)),
  ];
}

function itemGrid(data: ExplorerData, items: number[], emphasis: Emphasis): HTMLElement {
  const { words = [], clusterOf } = emphasis;
  const columns = gridColumns(data, items, emphasis);
  const headings = [...columns.map(({ name }) => name), ...(clusterOf ? ['cluster'] : [])];
  const cell = (...content: (Node | string)[]) => make('td', '', make('div', '', ...content));
  const body = make('tbody', '');
  const more = showInPages(body, items, (item) => {
    const row = make('tr', '', ...columns.map(({ cells }) => cell(...marked(cells[item], words))));
    if (clusterOf) row.append(cell(clusterOf(item)));
    return row;
  });
  const head = make('thead', '', make('tr', '', ...headings.map((name) => make('th', '', name))));
  const grid = Object.assign(make('div', 'grid', make('table', '', head, body)), { tabIndex: 0 });
  return make('div', '', grid, more);
}

export function pagedList<T>(entries: T[], render: (entry: T) => Node[]): HTMLElement {
  const list = make('ul', '');
  const more = showInPages(list, entries, (entry) => make('li', '', ...render(entry)));
  return make('div', '', list, more);
}

/** Fills `parent` with the first page of entries, and returns the button that adds the next. */
function showInPages<T>(parent: HTMLElement, entries: T[], render: (entry: T) => Node) {
  const grow = () => {
    const { length } = parent.children;
    parent.append(...entries.slice(length, length + PAGE).map(render));
    more.hidden = parent.children.length === entries.length;
  };
  const more = button(grow, 'Show more');
  grow();
  return more;
}
