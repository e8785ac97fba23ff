/** What stands beside the map: the list of clusters, one cluster, or the items that were found. */
import { colorOf } from '../../colors';
import type { DescribedLevel, ExplorerData } from '../types';
import { button, counted, make, swatch } from './dom';
import { hasAll, marked } from './search';

/** A list grows by this many entries at a time. A longer one would hold up the page. */
const PAGE = 200;

/** This many of an item's columns are shown, and any other that a search has matched. */
const SHOWN_COLUMNS = 20;

export function itemLines({ columns, hasTexts }: ExplorerData, item: number, words: string[] = []) {
  const isShown = (cell: string, place: number) =>
    cell !== '' && (place < SHOWN_COLUMNS || words.some((word) => hasAll(cell, [word])));
  const fields = columns
    .slice(Number(hasTexts))
    .filter(({ cells }, place) => isShown(cells[item], place))
    .flatMap(({ name, cells }, k) => [
      `${k > 0 ? ' · ' : ''}${name}: `,
      ...marked(cells[item], words),
    ]);
  const text = hasTexts && columns[0].cells[item] ? marked(columns[0].cells[item], words) : [];
  const lines = [text, fields].filter((line) => line.length > 0);
  return lines.length > 0
    ? lines.map((line) => make('div', '', ...line))
    : [make('div', '', `Item ${item}`)];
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

/** Some of a level's clusters, each as a button that picks it. */
export function clusterList(
  data: ExplorerData,
  level: DescribedLevel,
  pick: (label: number) => void,
  labels = [...level.clusters.keys()],
) {
  return pagedList(labels, (label) => {
    const { name, size, traits, examples } = level.clusters[label];
    const gist =
      data.hasTexts && examples.length > 0
        ? marked(data.columns[0].cells[examples[0]])
        : [
            traits
              .slice(0, 3)
              .map(({ text }) => text)
              .join('; '),
          ];
    const entry = button(
      () => pick(label),
      swatch(colorOf(label)),
      make('strong', '', name),
      make('span', 'note', ` ${counted(size, 'item')}`),
      make('div', 'note', ...gist),
    );
    entry.className = 'cluster';
    entry.dataset.cluster = String(label);
    return [entry];
  });
}

export function itemList(
  data: ExplorerData,
  level: DescribedLevel,
  items: number[],
  words: string[],
): HTMLElement {
  return pagedList(items, (item) => {
    const name = level.clusters[level.labels[item]]?.name ?? 'Outlier';
    return [...itemLines(data, item, words), make('div', 'note', name)];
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
