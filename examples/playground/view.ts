/** Shows a result. It keeps no state. */
import type { Clustering, MacrostateResult } from '../../src';
import { scatterPlot, spectrumPlot, strengthPlot } from '../../src/plot';
import { controls, displays } from './page';

/** A run, and the cluster count that the user has stepped to. */
export interface Scene {
  points: number[][];
  result: MacrostateResult;
  count: number;
  clustering: Clustering;
}

/** The plots' own least width, in pixels. */
const LEAST_WIDTH = 320;

/** The cluster counts that can be stepped through, in rising order. */
export function countsOf({ candidates, clusterCount }: MacrostateResult): number[] {
  const counts = new Set([clusterCount, ...candidates.map((each) => each.clusterCount)]);
  return [...counts].sort((a, b) => a - b);
}

/** Shows a scene, with plots drawn for the widths that they have now. */
export function showScene({ points, result, count, clustering }: Scene): void {
  const { clusterCount, outliers, warnings, candidates, method } = result;
  const plural = (n: number, noun: string) => `${n} ${noun}${n === 1 ? '' : 's'}`;
  displays.status.textContent =
    `${plural(clusterCount, 'cluster')} among ${plural(points.length, 'item')}` +
    (outliers.length > 0 ? `, with ${plural(outliers.length, 'outlier')}` : '');

  const candidate = candidates.find((each) => each.clusterCount === count);
  const counts = countsOf(result);
  displays.candidates.hidden = false;
  displays.count.textContent = `m = ${count}`;
  displays.verdict.textContent = candidate
    ? `${candidate.accepted ? 'Accepted' : 'Rejected'}. ${candidate.reason}`
    : 'No split is acceptable.';
  controls.fewer.disabled = count === counts[0];
  controls.more.disabled = count === counts.at(-1);

  const sized = ({ clientWidth }: HTMLElement, height: number) => ({
    width: Math.max(clientWidth, LEAST_WIDTH),
    height,
  });
  const { scatter, spectrum, strengths } = displays;
  scatter.innerHTML = scatterPlot({ points }, clustering, { ...sized(scatter, 400), method });
  spectrum.innerHTML = spectrumPlot({ ...result, clusterCount: count }, sized(spectrum, 300));
  strengths.innerHTML = strengthPlot(clustering, sized(strengths, 300));
  displays.warnings.replaceChildren(
    ...warnings.map(({ message }) =>
      Object.assign(document.createElement('li'), { textContent: message }),
    ),
  );
}

/** Shows a message, and no result. */
export function showMessage(message: string): void {
  const { status, candidates, scatter, spectrum, strengths, warnings } = displays;
  status.textContent = message;
  candidates.hidden = true;
  for (const element of [scatter, spectrum, strengths, warnings]) element.replaceChildren();
}

/** Marks the page as working or idle. */
export function showBusy(isBusy: boolean): void {
  controls.cancel.disabled = !isBusy;
  displays.main.setAttribute('aria-busy', String(isBusy));
  displays.progress.value = 0;
}
