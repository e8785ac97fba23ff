/** The explorer: a map, a panel and their controls. The page and the playground both mount it. */
import { anchorsOf } from '../anchors';
import type { DescribedLevel, ExplorerData } from '../types';
import { byCluster, byColumn } from './coloring';
import { button, counted, make, swatch } from './dom';
import { isTable, itemLines, itemList } from './items';
import { createMap } from './map';
import type { MapName } from './names';
import { clusterDetails, clusterList } from './panel';
import { hasAll, itemSearch, wordsIn } from './search';
import { STYLE } from './style';

/** What the host adds. */
export interface Hooks {
  /** `items` are given where only some are wanted. */
  download(level: DescribedLevel, items?: number[]): void;
  onLevel?(index: number): void;
  /** Controls to show above a cluster's description. */
  tools?(index: number, label: number): Node;
}

/** The distance of the tooltip from the pointer, in pixels. */
const TIP_OFFSET = 14;

/** Fills `host`, in place of any earlier explorer. Returns a function that shows a level. */
export function mountExplorer(host: HTMLElement, data: ExplorerData, hooks: Hooks) {
  let [index, picked] = [data.chosen, -1];
  let names: MapName[] = [];
  const findItems = itemSearch(data);
  const anchors = new WeakMap<DescribedLevel, number[]>();

  const canvas = Object.assign(make('canvas', ''), { tabIndex: 0 });
  canvas.ariaLabel = 'Map. Arrow keys pan, plus and minus zoom, and 0 shows all.';
  const map = createMap(canvas, data);
  const search = Object.assign(make('input', ''), { type: 'search', oninput: () => pick(-1) });
  search.placeholder = search.ariaLabel = 'Search';
  const options = ['cluster', ...data.columns.map(({ name }) => name)];
  const colorBy = make('select', '', ...options.map((name) => new Option(`Colour by ${name}`)));
  Object.assign(colorBy, { ariaLabel: 'Colour', onchange: paint });
  const fewer = button(() => showLevel(index - 1), '‹ Fewer clusters');
  const more = button(() => showLevel(index + 1), 'More clusters ›');
  const download = button(() => hooks.download(data.levels[index]), 'Download');
  const downloadFound = button(() => hooks.download(data.levels[index], found()));
  const summary = Object.assign(make('span', 'note summary'), { ariaLive: 'polite' });
  const legend = make('span', 'note legend');
  const tip = Object.assign(make('div', 'tip'), { role: 'tooltip', hidden: true });
  const panel = Object.assign(make('section', 'panel'), { tabIndex: -1, ariaLabel: 'Clusters' });
  const zoomButtons = [
    Object.assign(
      button(() => map.zoomBy(2), '+'),
      { ariaLabel: 'Zoom in' },
    ),
    Object.assign(
      button(() => map.zoomBy(0.5), '−'),
      { ariaLabel: 'Zoom out' },
    ),
    button(map.reset, 'Fit'),
  ];
  const frame = make('div', 'map', canvas, make('div', 'zoom', ...zoomButtons), tip);
  (host.shadowRoot ?? host.attachShadow({ mode: 'open' })).replaceChildren(
    make('style', '', STYLE),
    make('div', 'bar', search, colorBy, fewer, more, download, downloadFound),
    make('div', 'bar', summary, legend),
    make('div', isTable(data) ? 'body tabular' : 'body', frame, panel),
  );

  /** The items whose cells hold every word of the search, if there is one. */
  function found(): number[] | undefined {
    const words = wordsIn(search.value);
    return words.length > 0 ? findItems(words) : undefined;
  }

  /** The clusters that the search names come first, apart from the items. */
  function showFound(level: DescribedLevel, items: number[]): void {
    const words = wordsIn(search.value);
    const named = level.clusters.flatMap(({ name }, label) => (hasAll(name, words) ? label : []));
    panel.replaceChildren(make('h2', '', `${counted(items.length, 'item')} found`));
    if (named.length > 0) {
      const list = clusterList(data, level, open, named);
      panel.append(make('h3', '', 'Clusters with that name'), list, make('h3', '', 'Items'));
    }
    const clusterOf = (item: number) => level.clusters[level.labels[item]]?.name ?? 'Outlier';
    panel.append(itemList(data, items, { words, clusterOf }));
  }

  function paint(): void {
    const { labels, clusters } = data.levels[index];
    const column = data.columns[colorBy.selectedIndex - 1];
    const coloring = column ? byColumn(column) : byCluster(labels, clusters.length);
    // The clusters' swatches would give the map's colours a second meaning.
    panel.classList.toggle('uncolored', column !== undefined);
    legend.replaceChildren(
      ...coloring.legend.map(([color, text]) => make('span', '', swatch(color), text)),
    );
    const items = picked < 0 ? found() : labels.flatMap((label, i) => (label === picked ? i : []));
    const lit = items && new Uint8Array(labels.length);
    if (lit) for (const item of items) lit[item] = 1;
    const litLabels = items && new Set(items.map((item) => labels[item]));
    const shown = names.filter(({ item }) => litLabels?.has(labels[item]) ?? true);
    map.show({ coloring, lit, names: shown });
  }

  function pick(label: number): void {
    picked = label;
    const level = data.levels[index];
    const items = label < 0 ? found() : undefined;
    if (label >= 0) {
      const back = button(() => open(-1), '‹ All clusters');
      const tools = hooks.tools?.(index, label) ?? '';
      panel.replaceChildren(back, tools, ...clusterDetails(data, level, label));
    } else if (items) showFound(level, items);
    else panel.replaceChildren(clusterList(data, level, open));
    download.textContent = items ? 'Download all' : 'Download';
    downloadFound.hidden = !items?.length;
    downloadFound.textContent = `Save the ${items?.length.toLocaleString('en-US')} found`;
    panel.scrollTop = 0;
    paint();
  }

  /** Picks from the panel. The button that was pressed goes, so the panel takes the focus. */
  function open(label: number): void {
    pick(label);
    map.frame(
      data.levels[index].labels.flatMap((own, i) => (label >= 0 && own === label ? i : [])),
    );
    panel.focus({ preventScroll: true });
  }

  function showLevel(next: number, label = -1): void {
    index = next;
    const { labels, clusters } = data.levels[index];
    names = data.levels.slice(index).flatMap((level, depth) => {
      const items = anchors.get(level) ?? anchorsOf(level, data);
      anchors.set(level, items);
      // Four times the names need twice the zoom.
      const zoom = depth && Math.max(2, Math.sqrt(level.clusters.length / clusters.length));
      return level.clusters.map(({ name, size }, k) => ({
        text: name,
        item: items[k],
        size,
        zoom,
      }));
    });
    const outliers = labels.filter((own) => own < 0).length;
    summary.textContent =
      `${counted(clusters.length, 'cluster')} among ${counted(labels.length, 'item')}` +
      (outliers > 0 ? `, with ${counted(outliers, 'outlier')} in grey` : '') +
      `. Level ${index + 1} of ${data.levels.length}.`;
    fewer.disabled = index === 0;
    more.disabled = index === data.levels.length - 1;
    pick(label);
    hooks.onLevel?.(index);
  }

  function hover(event: MouseEvent): void {
    const item = event.buttons ? -1 : map.itemAt(event);
    tip.hidden = item < 0;
    if (item < 0) return;
    const { labels, clusters } = data.levels[index];
    const name = clusters[labels[item]]?.name ?? 'Outlier';
    tip.replaceChildren(make('strong', '', name), ...itemLines(data, item));
    const beside = (at: number, size: number, room: number) =>
      `${Math.max(0, at + TIP_OFFSET + size <= room ? at + TIP_OFFSET : at - TIP_OFFSET - size)}px`;
    tip.style.left = '0';
    tip.style.left = beside(event.offsetX, tip.offsetWidth, canvas.clientWidth);
    tip.style.top = beside(event.offsetY, tip.offsetHeight, canvas.clientHeight);
  }

  canvas.onpointermove = hover;
  canvas.onpointerleave = () => (tip.hidden = true);
  canvas.onclick = (event) => {
    hover(event);
    pick(data.levels[index].labels[map.itemAt(event)] ?? -1);
  };
  panel.onkeydown = ({ key }) => void (key === 'Escape' && open(-1));
  showLevel(index);
  return showLevel;
}
