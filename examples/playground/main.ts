/** The playground: each change of a control starts a run in a worker, in place of the last. */
import { fixtures } from '../../fixtures';
import type { MacrostateOptions, MacrostateResult, Method, Progress } from '../../src';
import { macrostateClusterAsync } from '../../src/worker/web';
import { createPad } from './pad';
import { controls, displays } from './page';
import { countsOf, showBusy, showMessage, showScene, type Scene } from './view';

/** Where each method starts. The adaptive method applies neither threshold unless it is asked to. */
const THRESHOLDS = { paper: ['3', '0.68'], adaptive: ['1', '0'] };

const STAGES: Record<Progress['stage'], string> = {
  input: 'Reading the input…',
  neighbors: 'Finding neighbours…',
  transition: 'Forming the rates…',
  eigen: 'Finding the slow modes…',
  minimize: 'Minimizing the uncertainty…',
  done: 'Drawing…',
};

const pad = createPad(controls.pad, update);
let scene: Scene | undefined;
let running: AbortController | undefined;

function chosenOptions(): MacrostateOptions {
  const method = controls.method.value as Method;
  const read = ({ value, min }: HTMLInputElement) =>
    method === 'adaptive' && value === min ? undefined : Number(value);
  return { method, minGapRatio: read(controls.gap), minCertainty: read(controls.certainty) };
}

/** The result, or `undefined` where the run failed, was cancelled or gave way to another. */
async function cluster(
  points: number[][],
  clusterCount?: number,
): Promise<MacrostateResult | undefined> {
  running?.abort();
  const controller = (running = new AbortController());
  const onProgress = ({ stage, fraction }: Progress) => {
    displays.status.textContent = STAGES[stage];
    displays.progress.value = fraction;
  };
  showBusy(true);
  displays.status.textContent = 'Starting…';
  try {
    const options = { ...chosenOptions(), clusterCount, onProgress, signal: controller.signal };
    return await macrostateClusterAsync({ points }, options);
  } catch (error) {
    if (!controller.signal.aborted) displays.status.textContent = (error as Error).message;
    return undefined;
  } finally {
    if (running === controller) showBusy(false);
  }
}

async function update(): Promise<void> {
  const fixture = fixtures.find(({ name }) => name === controls.data.value);
  displays.description.textContent = fixture?.description ?? 'Press and drag to spray points.';
  displays.drawing.hidden = fixture !== undefined;
  const points = fixture?.generate().points ?? pad.points();
  if (points.length === 0) return stop('Draw some points.');
  const result = await cluster(points);
  if (result)
    showScene((scene = { points, result, count: result.clusterCount, clustering: result }));
}

/** Moves to another candidate. One that failed early has no clustering, so it is asked for. */
async function step(direction: number): Promise<void> {
  if (!scene) return;
  const { points, result } = scene;
  const counts = countsOf(result);
  const count = counts[counts.indexOf(scene.count) + direction];
  if (count === undefined) return;
  scene.count = count;
  const known =
    count === result.clusterCount
      ? result
      : result.candidates.find(({ clusterCount }) => clusterCount === count)?.clustering;
  if (known) running?.abort();
  const clustering = known ?? (await cluster(points, count));
  if (clustering) showScene((scene = { points, result, count, clustering }));
}

function stop(message: string): void {
  running?.abort();
  scene = undefined;
  showMessage(message);
}

function showThresholds(): void {
  const { minGapRatio = 'off', minCertainty = 'off' } = chosenOptions();
  displays.gap.textContent = String(minGapRatio);
  displays.certainty.textContent = String(minCertainty);
}

controls.data.append(
  ...fixtures.map(({ name }) => new Option(name)),
  new Option('Draw your own', 'drawing'),
);
controls.data.addEventListener('change', update);
controls.method.addEventListener('change', () => {
  [controls.gap.value, controls.certainty.value] = THRESHOLDS[controls.method.value as Method];
  showThresholds();
  void update();
});
for (const slider of [controls.gap, controls.certainty]) {
  slider.addEventListener('input', showThresholds);
  slider.addEventListener('change', update);
}
controls.run.addEventListener('click', update);
controls.cancel.addEventListener('click', () => stop('Cancelled.'));
controls.clear.addEventListener('click', pad.clear);
controls.fewer.addEventListener('click', () => step(-1));
controls.more.addEventListener('click', () => step(1));
addEventListener('resize', () => scene && showScene(scene));

showThresholds();
void update();
