/** The explorer: a map, a panel and their controls. The page and the playground both mount it. */
import type { DescribedLevel, ExplorerData } from '../types';
import { byCluster, byColumn } from './coloring';
import { button, counted, make, swatch } from './dom';
import { membersOf } from './items';
import { createMap, type Look } from './map';
import { nameLister, type MapName } from './names';
import { clusterDetails, clusterList, searchResults } from './panel';
import { createParts, type Parts } from './parts';
import { itemSearch, wordsIn } from './search';
import { showTooltip } from './tooltip';

/** What the host adds. */
export interface Hooks {
  /** `items` are given where only some are wanted. */
  download(level: DescribedLevel, items?: number[]): void;
  onLevel?(index: number): void;
  /** Controls to show above a cluster's description. */
  tools?(index: number, label: number): Node;
}

/** In place of a label, this picks no cluster. */
const NONE = -1;

/** Fills `host`, in place of any earlier explorer. Returns a function that shows a level. */
export function mountExplorer(host: HTMLElement, data: ExplorerData, hooks: Hooks) {
  const parts = createParts(host, data);
  const { canvas, search, colorBy, panel, tip } = parts;
  const map = createMap(canvas, data);
  const findItems = itemSearch(data);
  const namesFrom = nameLister(data);
  let index = data.chosen;
  let picked = NONE;
  let names: MapName[] = [];

  /** The items whose cells hold every word of the search, if there is one. */
  function found(): number[] | undefined {
    const words = wordsIn(search.value);
    return words.length > 0 ? findItems(words) : undefined;
  }

  function paint(): void {
    const level = data.levels[index];
    const column = data.columns[colorBy.selectedIndex - 1];
    const coloring = column ? byColumn(column) : byCluster(level.labels, level.clusters.length);
    // The clusters' swatches would give the map's colours a second meaning.
    panel.classList.toggle('uncolored', column !== undefined);
    parts.legend.replaceChildren(
      ...coloring.legend.map(([color, text]) => make('span', '', swatch(color), text)),
    );
    const items = picked < 0 ? found() : membersOf(level, picked);
    const look = { coloring, names };
    map.show(items ? highlighting(look, items, level) : look);
  }

  function pick(label: number): void {
    picked = label;
    const level = data.levels[index];
    const items = label < 0 ? found() : undefined;
    if (label >= 0) {
      const back = button(() => open(NONE), '‹ All clusters');
      const tools = hooks.tools?.(index, label) ?? '';
      panel.replaceChildren(back, tools, ...clusterDetails(data, level, label));
    } else if (items) {
      panel.replaceChildren(...searchResults(data, level, wordsIn(search.value), items, open));
    } else {
      panel.replaceChildren(clusterList(data, level, open));
    }
    showDownloads(parts, items);
    panel.scrollTop = 0;
    paint();
  }

  /** Picks from the panel. The button that was pressed goes, so the panel takes the focus. */
  function open(label: number): void {
    pick(label);
    map.frame(label < 0 ? [] : membersOf(data.levels[index], label));
    panel.focus({ preventScroll: true });
  }

  function showLevel(next: number, label = NONE): void {
    index = next;
    names = namesFrom(index);
    showSummary(parts, data.levels, index);
    pick(label);
    hooks.onLevel?.(index);
  }

  function hover(event: MouseEvent): void {
    const item = event.buttons ? -1 : map.itemAt(event);
    if (item < 0) tip.hidden = true;
    else showTooltip(parts, data, data.levels[index], item, event);
  }

  search.oninput = () => pick(NONE);
  colorBy.onchange = paint;
  parts.fewer.onclick = () => showLevel(index - 1);
  parts.more.onclick = () => showLevel(index + 1);
  parts.download.onclick = () => hooks.download(data.levels[index]);
  parts.downloadFound.onclick = () => hooks.download(data.levels[index], found());
  parts.zoomIn.onclick = map.zoomIn;
  parts.zoomOut.onclick = map.zoomOut;
  parts.fit.onclick = map.reset;
  canvas.onpointermove = hover;
  canvas.onpointerleave = () => {
    tip.hidden = true;
  };
  canvas.onclick = (event) => {
    hover(event);
    pick(data.levels[index].labels[map.itemAt(event)] ?? NONE);
  };
  panel.onkeydown = ({ key }) => {
    if (key === 'Escape') open(NONE);
  };
  showLevel(index);
  return showLevel;
}

/** The look with only these items in colour, and only their clusters named. */
function highlighting(look: Look, items: number[], { labels }: DescribedLevel): Look {
  const lit = new Uint8Array(labels.length);
  for (const item of items) lit[item] = 1;
  const litLabels = new Set(items.map((item) => labels[item]));
  return { ...look, lit, names: look.names.filter(({ item }) => litLabels.has(labels[item])) };
}

/** Says which level is shown, and offers a step to the levels beside it. */
function showSummary(
  { summary, fewer, more }: Parts,
  levels: DescribedLevel[],
  index: number,
): void {
  const { labels, clusters } = levels[index];
  const outliers = labels.filter((label) => label < 0).length;
  summary.textContent =
    `${counted(clusters.length, 'cluster')} among ${counted(labels.length, 'item')}` +
    (outliers > 0 ? `, with ${counted(outliers, 'outlier')} in grey` : '') +
    `. Level ${index + 1} of ${levels.length}.`;
  fewer.disabled = index === 0;
  more.disabled = index === levels.length - 1;
}

/** What a search has found can be saved on its own. */
function showDownloads({ download, downloadFound }: Parts, found: number[] | undefined): void {
  download.textContent = found ? 'Download all' : 'Download';
  downloadFound.hidden = !found?.length;
  downloadFound.textContent = `Save the ${found?.length.toLocaleString('en-US')} found`;
}
