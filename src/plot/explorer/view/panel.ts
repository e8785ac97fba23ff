/** What stands beside the map: the list of clusters, one cluster, or the items that were found. */
import { colorOf } from '../../colors';
import type { DescribedLevel, ExplorerData } from '../types';
import { button, counted, make, swatch } from './dom';

/** A list grows by this many entries at a time. A longer one would hold up the page. */
const PAGE = 200;

/** What is shown of an item: columns, and the letters of a cell. */
const [SHOWN_COLUMNS, SHOWN_LETTERS] = [20, 300];

export function itemLines({ columns, hasTexts }: ExplorerData, item: number): HTMLElement[] {
  const brief = (cell: string) =>
    cell.length > SHOWN_LETTERS ? `${cell.slice(0, SHOWN_LETTERS)}…` : cell;
  const fields = columns
    .slice(Number(hasTexts), SHOWN_COLUMNS)
    .flatMap(({ name, cells }) => (cells[item] ? `${name}: ${brief(cells[item])}` : []));
  const text = hasTexts ? brief(columns[0].cells[item]) : '';
  const lines = text || fields.length > 0 ? [text, fields.join(' · ')] : [`Item ${item}`];
  return lines.filter(Boolean).map((line) => make('div', '', line));
}

function pagedList<T>(entries: T[], render: (entry: T, k: number) => Node[]): HTMLElement {
  const list = make('ul', '');
  const grow = () => {
    const { length } = list.children;
    const next = entries.slice(length, length + PAGE);
    list.append(...next.map((entry, k) => make('li', '', ...render(entry, length + k))));
    more.hidden = list.children.length === entries.length;
  };
  const more = button(grow, 'Show more');
  grow();
  return make('div', '', list, more);
}

export function clusterList(data: ExplorerData, level: DescribedLevel, pick: (k: number) => void) {
  return pagedList(level.clusters, ({ name, size, traits, examples }, label) => {
    const gist =
      data.hasTexts && examples.length > 0
        ? data.columns[0].cells[examples[0]].slice(0, SHOWN_LETTERS)
        : traits
            .slice(0, 3)
            .map(({ text }) => text)
            .join('; ');
    const entry = button(
      () => pick(label),
      swatch(colorOf(label)),
      make('strong', '', name),
      make('span', 'note', ` ${counted(size, 'item')}`),
      make('div', 'note', gist),
    );
    entry.className = 'cluster';
    entry.dataset.cluster = String(label);
    return [entry];
  });
}

export function itemList(data: ExplorerData, level: DescribedLevel, items: number[]): HTMLElement {
  return pagedList(items, (item) => {
    const name = level.clusters[level.labels[item]]?.name ?? 'Outlier';
    return [...itemLines(data, item), make('div', 'note', name)];
  });
}

export function clusterDetails(data: ExplorerData, level: DescribedLevel, label: number) {
  const { name, size, keywords, traits, examples } = level.clusters[label];
  const members = level.labels.flatMap((own, item) => (own === label ? item : []));
  const section = <T>(title: string, entries: T[], render: (entry: T) => Node[]) =>
    entries.length > 0 ? [make('h3', '', title), pagedList(entries, render)] : [];
  return [
    make('h2', '', swatch(colorOf(label)), name),
    make('p', 'note', `Cluster ${label}, ${counted(size, 'item')}`),
    make('p', '', keywords.join(' · ')),
    ...section('What sets it apart', traits, ({ text }) => [new Text(text)]),
    ...section('Typical items', examples, (item) => itemLines(data, item)),
    ...section('Members', members, (item) => itemLines(data, item)),
  ];
}
