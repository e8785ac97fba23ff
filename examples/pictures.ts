import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { MacrostateResult } from '../src';
import { scatterPlot, spectrumPlot, strengthPlot } from '../src/plot';

/** Where the demo's pictures go. Git ignores it. */
export const PICTURE_FOLDER = 'pictures';

/** Writes the three pictures of one clustering, as `<name>-scatter.svg` and so on. */
export function writePictures(name: string, points: number[][], result: MacrostateResult): void {
  const options = { title: name };
  const pictures = {
    scatter: scatterPlot({ points }, result, options),
    spectrum: spectrumPlot(result, options),
    strengths: strengthPlot(result, options),
  };
  mkdirSync(PICTURE_FOLDER, { recursive: true });
  for (const [kind, svg] of Object.entries(pictures)) {
    writeFileSync(join(PICTURE_FOLDER, `${name}-${kind}.svg`), svg);
  }
}
