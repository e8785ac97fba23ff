/** The playground: each change of a control starts a job in a worker, in place of the last. */
import { recut, type RecutOptions } from '../../src';
import { labelCells } from '../../src/plot/explorer/csv';
import type { DescribedLevel } from '../../src/plot/explorer/types';
import { save } from '../../src/plot/explorer/view/dom';
import { mountExplorer } from '../../src/plot/explorer/view/explorer';
import { editTools, keepNames } from './edit';
import { requireSize } from './file/read';
import { onFile } from './intake';
import { cancelJob, runJob } from './jobs';
import { createPad } from './pad';
import { controls, displays } from './page';
import { PRESETS } from './presets';
import * as settings from './settings';
import * as view from './view';
import type { Analysis, Choices, Job, Kind, News, Source } from './work/types';

/** Milliseconds for a resizing to end. */
const RESIZE_DELAY = 150;

const pad = createPad(controls.pad, update);
const fileOption = new Option('', 'file');
let file: File | undefined;
let choices: Choices = { picks: new Map() };
let scene: view.Scene | undefined;
let showLevel: (level: number, label?: number) => void;

function chosenSource(): Source | undefined {
  const { value } = controls.data;
  if (value === 'file') return file;
  if (value !== 'drawing') return value;
  const points = pad.points();
  return points.length > 0 ? new Blob([['x,y', ...points].join('\n')]) : undefined;
}

/** What the job gives, or `undefined` where it failed or there is no data. */
async function run<Done>(task: Job['task']): Promise<Done | undefined> {
  const source = chosenSource();
  if (!source) return void stop('Draw some points.');
  const onNews = (news: News) => {
    if ('outline' in news) return view.showOutline(news.outline);
    view.showStatus(news.doing);
    displays.progress.value = news.fraction;
  };
  view.showBusy(true);
  view.showStatus('Starting…');
  try {
    if (source instanceof Blob) requireSize(source.size);
    const done = await runJob<Done>({ source, reading: settings.chosenReading(), task }, onNews);
    view.showBusy(false);
    return done;
  } catch (error) {
    return void stop((error as Error).message, true);
  }
}

async function update(): Promise<void> {
  scene = undefined;
  const analysis = await run<Analysis>({
    choices: { ...choices, ...settings.chosenFormats() },
    options: settings.chosenOptions(),
  });
  if (!analysis) return;
  const own: view.Scene = (scene = { ...analysis, level: analysis.data.chosen, edited: new Map() });
  showLevel = mountExplorer(displays.explorer, own.data, {
    download: (level, items) => void download(own, level, items),
    onLevel: (level) => view.showScene(Object.assign(own, { level })),
    tools: (level, label) =>
      editTools(own.data.levels[level], label, {
        rename(name) {
          own.data.levels[level].clusters[label].name = name;
          showLevel(level, label);
        },
        change: own.result.tree ? (change) => void recutLevel(own, change) : undefined,
      }),
  });
}

async function recutLevel({ result, data, level, edited }: view.Scene, change: RecutOptions) {
  const before = data.levels[level];
  const tree = edited.get(level) ?? result.tree;
  let cut;
  try {
    cut = recut({ labels: before.labels, clusterCount: before.clusters.length, tree }, change);
  } catch (error) {
    return view.showStatus((error as Error).message, true);
  }
  const after = await run<DescribedLevel>({
    choices: { ...choices, ...settings.chosenFormats() },
    describe: cut,
  });
  if (!after) return;
  keepNames(before, after);
  data.levels[level] = after;
  edited.set(level, cut.tree);
  showLevel(level);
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

async function download(own: view.Scene, level: DescribedLevel, items?: number[]): Promise<void> {
  const labels = new Array<string[] | null>(own.rowCount).fill(null);
  own.rowOf.forEach((row, item) => (labels[row] = labelCells(level, item)));
  const csv = await run<Blob>({ labels, rows: items?.map((item) => own.rowOf[item]) });
  if (!csv) return;
  const name = (controls.data.value === 'file' && file?.name) || controls.data.value;
  save(csv, `${name.replace(/\.\w+$/, '')}-clusters.csv`);
  view.showScene(own);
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
controls.cancel.addEventListener('click', () => stop('Cancelled.'));
controls.clear.addEventListener('click', pad.clear);
displays.tree.addEventListener('click', ({ target }) => {
  const level = Number((target as Element).closest<SVGElement>('[data-level]')?.dataset.level);
  if (scene?.data.levels[level]) showLevel(level);
});
let resizing: ReturnType<typeof setTimeout> | undefined;
addEventListener('resize', () => {
  clearTimeout(resizing);
  resizing = setTimeout(() => scene && view.showScene(scene), RESIZE_DELAY);
});

settings.followMethod();
openData();
