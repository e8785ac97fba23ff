/** Shows a result. It keeps no state. */
import { strengthPlot, treePlot } from '../../src/plot';
import { counted, make } from '../../src/plot/explorer/view/dom';
import { controls, displays } from './page';
import type { Scene } from './scene';
import type { News, Outline } from './work/types';

/** The plots' own least width, in pixels. */
const LEAST_WIDTH = 320;

const PLOT_HEIGHT = 300;

/** A longer list would hold up the page. */
const LISTED_FIELDS = 2000;

/** Shows what stands around the explorer, with plots drawn for the widths that they have now. */
export function showScene(scene: Scene): void {
  const { data, level, notes, columnNotes, replaced } = scene;
  const { labels, clusters } = data.levels[level];
  const noise = labels.filter((label) => label < 0).length;
  showStatus(
    `${counted(clusters.length, 'cluster')} among ${counted(labels.length, 'item')}` +
      (noise > 0 ? `, with ${noise.toLocaleString('en-US')} marked as noise` : ''),
  );
  displays.verdict.textContent = verdictOn(scene);
  displays.notes.replaceChildren(...notes.map((note) => make('li', '', note)));
  displays.columnNotes.replaceChildren(...columnNotes.map((note) => make('li', '', note)));
  displays.columnNoteCount.textContent = `${counted(columnNotes.length, 'note')} on the columns`;
  controls.undo.disabled = replaced.length === 0;
  displays.result.hidden = false;
  showPlots(scene);
}

function isEdited({ versions, level }: Scene): boolean {
  return versions[level].tree !== undefined;
}

/** Whether the level that is shown is the one that the fit chose, with no split or merge. */
function isBestFit(scene: Scene): boolean {
  return scene.level === scene.data.chosen && !isEdited(scene);
}

function verdictOn(scene: Scene): string {
  if (isEdited(scene)) return 'You have changed this level.';
  if (isBestFit(scene)) return 'This level is the best fit.';
  return scene.result.levels[scene.level]?.accepted
    ? 'This level is also clearly divided.'
    : 'Some borders of this level are not clear.';
}

function showPlots(scene: Scene): void {
  const { result, data, level } = scene;
  const { clusters } = data.levels[level];
  const { tree, strengths } = displays;
  const options = ({ clientWidth }: HTMLElement, title: string) => ({
    width: Math.max(clientWidth, LEAST_WIDTH),
    height: PLOT_HEIGHT,
    clusterNames: clusters.map(({ name }) => name),
    title,
  });
  tree.innerHTML = isEdited(scene)
    ? ''
    : treePlot({ ...result, clusterCount: clusters.length }, options(tree, 'Levels'));
  strengths.innerHTML = isBestFit(scene)
    ? strengthPlot(result, options(strengths, 'How firmly items belong'))
    : '';
}

/** Shows what the worker says while it works. */
export function showNews(news: News): void {
  if ('outline' in news) {
    showOutline(news.outline);
  } else {
    showStatus(news.doing);
    displays.progress.value = news.fraction;
  }
}

/** Lists the columns to pick from. The one that has the focus keeps it. */
function showOutline({ kind, fields }: Outline): void {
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
  displays.result.hidden = true;
  // Open the settings that the message points to.
  if (message.includes('Reading the file')) displays.reading.open = true;
}

/** Marks the page as working or idle. */
export function showBusy(isBusy: boolean): void {
  displays.progress.hidden = !isBusy;
  controls.cancel.hidden = !isBusy;
  controls.run.hidden = isBusy;
  for (const part of [displays.result, controls.undo, controls.savePage]) part.inert = isBusy;
  displays.main.setAttribute('aria-busy', String(isBusy));
  displays.progress.value = 0;
}
