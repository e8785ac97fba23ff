/** The playground: each change of a control starts a job in a worker, in place of the last. */
import { requireSize } from './file/read';
import { onFile } from './intake';
import { cancelJob, runJob } from './jobs';
import { createPad } from './pad';
import { controls, displays } from './page';
import { PRESETS } from './presets';
import * as settings from './settings';
import * as view from './view';
import type { Analysis, Choices, Job, Kind, News, Source } from './work/types';

/** Milliseconds for a resizing to end, and for the browser to start saving a download. */
const [RESIZE_DELAY, SAVE_DELAY] = [150, 60_000];

const pad = createPad(controls.pad, update);
const fileOption = new Option('', 'file');
let file: File | undefined;
let choices: Choices = { picks: new Map() };
let scene: view.Scene | undefined;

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
  const { levels, clusterCount } = analysis.result;
  const level = levels.findIndex((each) => each.clusterCount === clusterCount);
  view.showScene((scene = { ...analysis, level }));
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

function goTo(level: number): void {
  if (scene?.result.levels[level]) view.showScene((scene = { ...scene, level }));
}

async function download(): Promise<void> {
  if (!scene) return;
  const { rowCount, rowOf, result, level } = scene;
  const labels = new Array<number | null>(rowCount).fill(null);
  rowOf.forEach((row, item) => (labels[row] = result.levels[level].labels[item]));
  const csv = await run<Blob>({ labels });
  if (!csv) return;
  const name = (controls.data.value === 'file' && file?.name) || controls.data.value;
  const href = URL.createObjectURL(csv);
  const download = `${name.replace(/\.\w+$/, '')}-clusters.csv`;
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVE_DELAY);
  goTo(level);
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
controls.fewer.addEventListener('click', () => scene && goTo(scene.level - 1));
controls.more.addEventListener('click', () => scene && goTo(scene.level + 1));
controls.download.addEventListener('click', download);
displays.tree.addEventListener('click', ({ target }) => {
  goTo(Number((target as Element).closest<SVGElement>('[data-level]')?.dataset.level));
});
for (const type of ['pointermove', 'pointerdown'] as const) {
  addEventListener(type, (event) => scene && view.showItem(scene, event));
}
addEventListener('scroll', () => (displays.tooltip.hidden = true));
let resizing: ReturnType<typeof setTimeout> | undefined;
addEventListener('resize', () => {
  clearTimeout(resizing);
  resizing = setTimeout(() => scene && goTo(scene.level), RESIZE_DELAY);
});

settings.followMethod();
openData();
