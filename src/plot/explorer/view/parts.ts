/** The explorer's elements, laid out in their host but not yet wired up. */
import type { ExplorerData } from '../types';
import { make } from './dom';
import { isTable } from './items';
import { STYLE } from './style';

export type Parts = ReturnType<typeof createParts>;

/** Fills `host`, in place of anything that it showed before. */
export function createParts(host: HTMLElement, data: ExplorerData) {
  const controls = createControls(data);
  const { search, colorBy, fewer, more, download, downloadFound } = controls;
  const { frame, ...mapParts } = createMapFrame();
  const summary = Object.assign(make('span', 'note summary'), { ariaLive: 'polite' });
  const legend = make('span', 'note legend');
  const panel = Object.assign(make('section', 'panel'), { tabIndex: -1, ariaLabel: 'Clusters' });
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  root.replaceChildren(
    make('style', '', STYLE),
    make('div', 'bar', search, colorBy, fewer, more, download, downloadFound),
    make('div', 'bar', summary, legend),
    make('div', isTable(data) ? 'body tabular' : 'body', frame, panel),
  );
  return { ...controls, ...mapParts, summary, legend, panel };
}

function createControls({ columns }: ExplorerData) {
  const names = ['cluster', ...columns.map(({ name }) => name)];
  const options = names.map((name) => new Option(`Colour by ${name}`));
  return {
    search: Object.assign(make('input', ''), {
      type: 'search',
      ariaLabel: 'Search',
      placeholder: 'Search',
    }),
    colorBy: Object.assign(make('select', '', ...options), { ariaLabel: 'Colour' }),
    fewer: make('button', '', '‹ Fewer clusters'),
    more: make('button', '', 'More clusters ›'),
    download: make('button', '', 'Download'),
    downloadFound: make('button', ''),
  };
}

/** The canvas, with the zoom buttons and the tooltip that lie over it. */
function createMapFrame() {
  const canvas = Object.assign(make('canvas', ''), { tabIndex: 0 });
  canvas.ariaLabel = 'Map. Arrow keys pan, plus and minus zoom, and 0 shows all.';
  const zoomIn = Object.assign(make('button', '', '+'), { ariaLabel: 'Zoom in' });
  const zoomOut = Object.assign(make('button', '', '−'), { ariaLabel: 'Zoom out' });
  const fit = make('button', '', 'Fit');
  const tip = Object.assign(make('div', 'tip'), { role: 'tooltip', hidden: true });
  const frame = make('div', 'map', canvas, make('div', 'zoom', zoomIn, zoomOut, fit), tip);
  return { frame, canvas, zoomIn, zoomOut, fit, tip };
}
