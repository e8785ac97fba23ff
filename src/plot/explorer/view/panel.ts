/** What stands beside the map: the list of clusters, or one cluster. */
import { colorOf } from '../../colors';
import type { DescribedLevel, ExplorerData } from '../types';
import { button, counted, make, swatch } from './dom';
import { isTable, itemList, pagedList, tableColumns } from './items';
import { mostTypicalFirst, profilePicture } from './profile';
import { marked } from './search';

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

export function clusterDetails(data: ExplorerData, level: DescribedLevel, label: number) {
  const { name, size, keywords, traits, examples } = level.clusters[label];
  const color = colorOf(label);
  const items = [...level.labels.keys()];
  const members = items.filter((item) => level.labels[item] === label);
  const others = items.filter((item) => level.labels[item] !== label);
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
