/** The playground: each change of a control starts a job in a worker, in place of the last. */
import { recut, type RecutOptions } from '../../src';
import { labelCells } from '../../src/plot/explorer/csv';
import { pageOf } from '../../src/plot/explorer/page';
import type { DescribedLevel } from '../../src/plot/explorer/types';
import { save } from '../../src/plot/explorer/view/dom';
import { mountExplorer, type Hooks } from '../../src/plot/explorer/view/explorer';
import { afterRecut, renamed } from './corrections';
import { editTools, type Edits } from './edit';
import { requireSize } from './file/read';
import { onFile } from './intake';
import { cancelJob, runJob } from './jobs';
import { createPad } from './pad';
import { controls, displays } from './page';
import { PRESETS } from './presets';
import { correct, sceneOf, undo, type Scene } from './scene';
import * as settings from './settings';
import * as view from './view';
import type { Analysis, Choices, Job, Kind, Source } from './work/types';

/** Milliseconds for a resizing to end. */
const RESIZE_DELAY = 150;

const pad = createPad(controls.pad, update);
const fileOption = new Option('', 'file');
let file: File | undefined;
let choices: Choices = { picks: new Map() };
let scene: Scene | undefined;
let showLevel: (level: number, label?: number) => void;

function chosenSource(): Source | undefined {
  const { value } = controls.data;
  if (value === 'file') return file;
  if (value !== 'drawing') return value;
  const points = pad.points();
  return points.length > 0 ? new Blob([['x,y', ...points].join('\n')]) : undefined;
}

/** What the job gives, or `undefined` where it failed. */
async function run<Done>(job: Job): Promise<Done | undefined> {
  view.showBusy(true);
  try {
    if ('source' in job && job.source instanceof Blob) requireSize(job.source.size);
    const done = await runJob<Done>(job, view.showNews);
    view.showBusy(false);
    return done;
  } catch (error) {
    stop((error as Error).message, true);
    return undefined;
  }
}

async function update(): Promise<void> {
  scene = undefined;
  const source = chosenSource();
  if (!source) {
    stop('Draw some points.');
    return;
  }
  view.showStatus('Starting…');
  const analysis = await run<Analysis>({
    source,
    reading: settings.chosenReading(),
    choices: { ...choices, ...settings.chosenFormats() },
    options: settings.chosenOptions(),
  });
  if (!analysis) return;
  scene = sceneOf(analysis);
  showLevel = mountExplorer(displays.explorer, scene.data, hooksFor(scene));
}

function hooksFor(own: Scene): Hooks {
  return {
    download: (level, items) => download(own, level, items),
    onLevel(level) {
      own.level = level;
      view.showScene(own);
    },
    tools: (level, label) => editTools(own.data.levels[level], label, editsFor(own, level, label)),
  };
}

function editsFor(own: Scene, level: number, label: number): Edits {
  return {
    rename(name) {
      correct(own, level, renamed(own.versions[level], label, name));
      showLevel(level, label);
    },
    change: own.result.tree ? (change) => recutLevel(own, level, change) : undefined,
  };
}

async function recutLevel(own: Scene, level: number, change: RecutOptions): Promise<void> {
  const before = own.versions[level];
  const { labels, clusters } = before.level;
  const tree = before.tree ?? own.result.tree;
  const cut = unlessRefused(() => recut({ labels, clusterCount: clusters.length, tree }, change));
  if (!cut) return;
  const after = await run<DescribedLevel>({ describe: cut });
  if (!after) return;
  correct(own, level, afterRecut(before, after, cut.tree));
  showLevel(level);
}

/** Shows why the library refuses something, and leaves the result as it is. */
function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    view.showStatus((error as Error).message, true);
    return undefined;
  }
}

/** Starts afresh on the data that is chosen. */
function openData(): void {
  const { value } = controls.data;
  const preset = PRESETS[value];
  const isFile = value === 'file';
  displays.description.textContent = isFile
    ? ''
    : (preset?.description ?? 'Press and drag to spray points.');
  displays.drawing.hidden = value !== 'drawing';
  displays.reading.hidden = !isFile;
  displays.result.hidden = true;
  controls.fields.replaceChildren();
  for (const select of settings.FILE_SETTINGS) select.value = '';
  choices = { kind: isFile ? undefined : (preset?.kind ?? 'coordinates'), picks: new Map() };
  void update();
}

/** The name of the data, without the extension of its file. */
function dataName(): string {
  const { value } = controls.data;
  const name = value === 'file' && file?.name ? file.name : value;
  return name.replace(/\.\w+$/, '');
}

async function download(own: Scene, level: DescribedLevel, items?: number[]): Promise<void> {
  const labels = new Array<string[] | null>(own.rowCount).fill(null);
  own.rowOf.forEach((row, item) => {
    labels[row] = labelCells(level, item);
  });
  const csv = await run<Blob>({ labels, rows: items?.map((item) => own.rowOf[item]) });
  if (csv) save(csv, `${dataName()}-clusters.csv`);
}

/** Saves the explorer with every correction. It opens at the level that is shown. */
function savePage({ data, level }: Scene): void {
  const html = unlessRefused(() => pageOf({ ...data, chosen: level }, dataName()));
  if (html) save(new Blob([html], { type: 'text/html' }), `${dataName()}-clusters.html`);
}

function stop(message: string, isProblem = false): void {
  cancelJob();
  scene = undefined;
  view.showBusy(false);
  view.showMessage(message, isProblem);
}

controls.data.append(
  ...Object.entries(PRESETS).map(([name, { title }]) => new Option(title, name)),
  new Option('Draw your own', 'drawing'),
);
controls.data.addEventListener('change', openData);
onFile((taken) => {
  file = taken;
  fileOption.text = taken.name;
  controls.data.prepend(fileOption);
  controls.data.value = 'file';
  openData();
  // On a narrow screen the result is below the controls.
  displays.status.scrollIntoView({ block: 'nearest' });
});
controls.kind.addEventListener('change', () => {
  choices = { kind: controls.kind.value as Kind, picks: new Map() };
  void update();
});
controls.fields.addEventListener('change', ({ target }) => {
  const { value, checked } = target as HTMLInputElement;
  choices.picks.set(value, checked);
  void update();
});
controls.method.addEventListener('change', settings.followMethod);
const { method, noise, gap, certainty } = controls;
for (const control of [method, noise, gap, certainty, ...settings.FILE_SETTINGS]) {
  control.addEventListener('change', update);
}
for (const slider of [gap, certainty]) slider.addEventListener('input', settings.showThresholds);
controls.run.addEventListener('click', update);
controls.undo.addEventListener('click', () => {
  if (!scene) return;
  const level = undo(scene);
  showLevel(level);
});
controls.savePage.addEventListener('click', () => {
  if (scene) savePage(scene);
});
controls.cancel.addEventListener('click', () => stop('Cancelled.'));
controls.clear.addEventListener('click', pad.clear);
displays.tree.addEventListener('click', ({ target }) => {
  const level = Number((target as Element).closest<SVGElement>('[data-level]')?.dataset.level);
  if (scene?.data.levels[level]) showLevel(level);
});
let resizing: ReturnType<typeof setTimeout> | undefined;
addEventListener('resize', () => {
  clearTimeout(resizing);
  resizing = setTimeout(() => {
    if (scene) view.showScene(scene);
  }, RESIZE_DELAY);
});

settings.followMethod();
openData();
