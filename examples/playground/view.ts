/** Shows a result. It keeps no state. */
import { scatterPlot, strengthPlot, treePlot } from '../../src/plot';
import { controls, displays, make } from './page';
import type { Analysis, Outline } from './work/types';

/** An analysis, and the place among its levels that the user has stepped to. */
export interface Scene extends Analysis {
  level: number;
}

/** The plots' own least width, in pixels. */
const LEAST_WIDTH = 320;

/** Longer lists would hold up the page. */
const [LISTED_CLUSTERS, LISTED_FIELDS] = [200, 2000];

/** The distance of the tooltip from the pointer, in pixels. */
const TOOLTIP_OFFSET = 14;

const counted = (n: number, noun: string) =>
  `${n.toLocaleString('en-US')} ${noun}${n === 1 ? '' : 's'}`;

/** Shows a scene, with plots drawn for the widths that they have now. */
export function showScene(scene: Scene): void {
  const { result, places, axes, isGlobe, rowOf, level, notes } = scene;
  const { clusterCount, labels, accepted } = result.levels[level];
  const isChosen = clusterCount === result.clusterCount;
  const noise = labels.filter((label) => label < 0).length;
  showStatus(
    `${counted(clusterCount, 'cluster')} among ${counted(labels.length, 'item')}` +
      (noise > 0 ? `, with ${noise.toLocaleString('en-US')} marked as noise` : ''),
  );
  const verdict = isChosen
    ? 'the best fit'
    : accepted
      ? 'also clearly divided'
      : 'some of its borders are not clear';
  displays.verdict.textContent = `Level ${level + 1} of ${result.levels.length}: ${verdict}.`;
  controls.fewer.disabled = level === 0;
  controls.more.disabled = level === result.levels.length - 1;
  displays.notes.replaceChildren(...notes.map((note) => make('li', '', note)));
  displays.result.hidden = false;
  displays.tooltip.hidden = true;

  const { scatter, tree, strengths } = displays;
  const sized = ({ clientWidth }: HTMLElement, height: number) => ({
    width: Math.max(clientWidth, LEAST_WIDTH),
    height,
  });
  const drawn = { points: places, metric: isGlobe ? 'haversine' : 'euclidean' } as const;
  scatter.innerHTML = scatterPlot(drawn, isChosen ? result : result.levels[level], {
    ...sized(scatter, 480),
    ...(axes ? { xLabel: axes[0], yLabel: axes[1] } : { layout: places }),
    itemNames: rowOf.map((row) => `Row ${row + 1}`),
  });
  tree.innerHTML = treePlot({ ...result, clusterCount }, { ...sized(tree, 300), title: 'Levels' });
  strengths.innerHTML = isChosen
    ? strengthPlot(result, { ...sized(strengths, 300), title: 'How firmly items belong' })
    : '';
  showTypical(scene);
}

function showTypical({ result, level, typical, headings, summaries, rowOf }: Scene): void {
  const sizes = typical[level].map(() => 0);
  for (const label of result.levels[level].labels) if (label >= 0) sizes[label]++;
  const line = (tag: 'th' | 'td', cells: string[]) => cells.map((cell) => make(tag, '', cell));
  const bodies = typical[level].slice(0, LISTED_CLUSTERS).map((items, cluster) => {
    const swatch = make('span', 'swatch');
    const mark = displays.scatter.querySelector(`path[data-cluster="${cluster}"]`);
    swatch.style.background = mark?.getAttribute('stroke') ?? '';
    const size = make('div', 'note', counted(sizes[cluster], 'item'));
    const name = Object.assign(make('th', '', swatch, `Cluster ${cluster}`, size), {
      rowSpan: items.length,
    });
    const rows = items.map((item) => {
      const cells = summaries[item].split('\t', headings.length);
      return make('tr', '', ...line('td', [String(rowOf[item] + 1), ...cells]));
    });
    rows[0].prepend(name);
    return make('tbody', '', ...rows);
  });
  const isCut = sizes.length > LISTED_CLUSTERS;
  displays.typical.replaceChildren(
    make(
      'caption',
      '',
      `Typical items${isCut ? ` of the ${LISTED_CLUSTERS} largest clusters` : ''}`,
    ),
    make('thead', '', make('tr', '', ...line('th', ['', 'Row', ...headings]))),
    ...bodies,
  );
}

/** Shows the cells of the item under the pointer, if there is one. */
export function showItem(scene: Scene, { target, clientX, clientY }: PointerEvent): void {
  const { tooltip } = displays;
  const mark = (target as Element).closest<SVGElement>('[data-item]');
  tooltip.hidden = !mark;
  if (!mark) return;
  // The browser's own tooltip would cover this one.
  mark.querySelector('title')?.remove();
  const item = Number(mark.dataset.item);
  const label = scene.result.levels[scene.level].labels[item];
  const cells = scene.summaries[item].split('\t');
  tooltip.replaceChildren(
    make('strong', '', `Row ${scene.rowOf[item] + 1}: ${label < 0 ? 'noise' : `cluster ${label}`}`),
    ...scene.headings.map((name, a) => make('div', '', make('span', 'note', `${name} `), cells[a])),
  );
  const beside = (at: number, size: number, room: number) => {
    const fits = at + TOOLTIP_OFFSET + size <= room;
    return `${Math.max(0, fits ? at + TOOLTIP_OFFSET : at - TOOLTIP_OFFSET - size)}px`;
  };
  tooltip.style.left = beside(clientX, tooltip.offsetWidth, document.body.clientWidth);
  tooltip.style.top = beside(clientY, tooltip.offsetHeight, innerHeight);
}

/** Lists the columns to pick from. The one that has the focus keeps it. */
export function showOutline({ kind, fields }: Outline): void {
  controls.kind.value = kind;
  const focused = controls.fields.querySelector<HTMLInputElement>(':focus')?.value;
  const boxes = fields
    .slice(0, LISTED_FIELDS)
    .map(({ label, isUsed }) =>
      Object.assign(make('input', ''), { type: 'checkbox', value: label, checked: isUsed }),
    );
  controls.fields.replaceChildren(
    ...boxes.map((box, k) =>
      make(
        'div',
        '',
        make('label', 'check', box, box.value || '(no name)'),
        make('p', 'note', fields[k].note),
      ),
    ),
  );
  boxes.find(({ value }) => value === focused)?.focus({ preventScroll: true });
}

export function showStatus(text: string, isProblem = false): void {
  displays.status.textContent = text;
  displays.status.classList.toggle('problem', isProblem);
}

/** Shows a message, and no result. */
export function showMessage(message: string, isProblem = false): void {
  showStatus(message, isProblem);
  displays.result.hidden = displays.tooltip.hidden = true;
  // Open the settings that the message points to.
  if (message.includes('Reading the file')) displays.reading.open = true;
}

/** Marks the page as working or idle. */
export function showBusy(isBusy: boolean): void {
  controls.cancel.hidden = displays.progress.hidden = !isBusy;
  controls.run.hidden = displays.result.inert = isBusy;
  displays.main.setAttribute('aria-busy', String(isBusy));
  displays.progress.value = 0;
}
