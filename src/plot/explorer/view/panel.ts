/** What stands beside the map: the list of clusters, one cluster, or what a search has found. */
import type { ClusterDescription } from '../../../describe/types';
import { colorOf } from '../../colors';
import type { DescribedLevel, ExplorerData } from '../types';
import { button, counted, make, swatch } from './dom';
import { clusterNameOf, isTable, itemList, membersOf, pagedList, tableColumns } from './items';
import { mostTypicalFirst, profilePicture } from './profile';
import { hasAll, marked } from './search';

/** The list shows this many of a cluster's traits. */
const LISTED_TRAITS = 3;

/** Some of a level's clusters, each as a button that picks it. */
export function clusterList(
  data: ExplorerData,
  level: DescribedLevel,
  pick: (label: number) => void,
  labels = [...level.clusters.keys()],
) {
  return pagedList(labels, (label) => {
    const cluster = level.clusters[label];
    const { name, size } = cluster;
    const entry = button(
      () => pick(label),
      swatch(colorOf(label)),
      make('strong', '', name),
      make('span', 'note', ` ${counted(size, 'item')}`),
      make('div', 'note', ...gistOf(data, cluster)),
    );
    entry.className = 'cluster';
    entry.dataset.cluster = String(label);
    return [entry];
  });
}

/** A line on a cluster: its most typical text, or else its leading traits. */
function gistOf(data: ExplorerData, { traits, examples }: ClusterDescription): (Node | string)[] {
  if (data.hasTexts && examples.length > 0) return marked(data.columns[0].cells[examples[0]]);
  const leading = traits.slice(0, LISTED_TRAITS).map(({ text }) => text);
  return [leading.join('; ')];
}

/** The items that were found, below any clusters whose names hold the words. */
export function searchResults(
  data: ExplorerData,
  level: DescribedLevel,
  words: string[],
  items: number[],
  pick: (label: number) => void,
): Node[] {
  const results: Node[] = [make('h2', '', `${counted(items.length, 'item')} found`)];
  const named = level.clusters.flatMap(({ name }, label) => (hasAll(name, words) ? label : []));
  if (named.length > 0) {
    const list = clusterList(data, level, pick, named);
    results.push(make('h3', '', 'Clusters with that name'), list, make('h3', '', 'Items'));
  }
  const clusterOf = (item: number) => clusterNameOf(level, item);
  return [...results, itemList(data, items, { words, clusterOf })];
}

export function clusterDetails(data: ExplorerData, level: DescribedLevel, label: number) {
  const { name, size, keywords, traits, examples } = level.clusters[label];
  const color = colorOf(label);
  const members = membersOf(level, label);
  const others = [...level.labels.keys()].filter((item) => level.labels[item] !== label);
  const details: Node[] = [
    make('h2', '', swatch(color), name),
    make('p', 'note', `Cluster ${label}, ${counted(size, 'item')}`),
    make('p', '', keywords.join(' · ')),
  ];
  if (traits.length > 0) {
    const list = pagedList(traits, ({ column, text }) => {
      const bins = tableColumns(data).find(({ name }) => name === column)?.bins;
      const picture = bins ? profilePicture(bins, members, others, color) : '';
      return [make('div', 'trait', make('span', '', text), picture)];
    });
    const key = make('p', 'note', 'The cluster is in colour, and the other items are in grey.');
    details.push(make('h3', '', 'What sets it apart'), key, list);
  }
  if (isTable(data)) {
    // The first example was chosen by the very distances that were clustered, so it leads.
    const rows = new Set([...examples.slice(0, 1), ...mostTypicalFirst(data.columns, members)]);
    const grid = itemList(data, [...rows], { leading: traits.map(({ column }) => column) });
    return [...details, make('h3', '', 'Members, the most typical first'), grid];
  }
  if (examples.length > 0) details.push(make('h3', '', 'Typical items'), itemList(data, examples));
  return [...details, make('h3', '', 'Members'), itemList(data, members)];
}
