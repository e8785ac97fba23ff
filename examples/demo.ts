/** Clusters each fixture by the published method, prints what was found, and draws it. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixtures } from '../fixtures';
import { macrostateCluster, type MacrostateResult } from '../src';
import { scatterPlot, spectrumPlot, strengthPlot } from '../src/plot';

/** Where the pictures go. Git ignores it. */
const PICTURE_FOLDER = 'pictures';

function writePictures(name: string, points: number[][], result: MacrostateResult): void {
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

function gapOf({ gapRatio }: MacrostateResult): string {
  if (gapRatio === null) return '-';
  return gapRatio === Infinity ? 'isolated' : gapRatio.toPrecision(3);
}

function printRow(name: string, items: string, count: string, gap: string, rest: string[]): void {
  const figures = [items.padStart(5), count.padStart(8), gap.padStart(8)];
  console.log([name.padEnd(17), ...figures, rest[0].padEnd(24), rest[1]].join('  '));
}

console.log("Look-alikes of the paper's test problems, clustered by the published method.\n");
printRow('fixture', 'items', 'clusters', 'gap', ['outliers', 'certainties']);
for (const { name, generate } of fixtures) {
  const { points } = generate();
  const result = macrostateCluster({ points });
  printRow(name, String(points.length), String(result.clusterCount), gapOf(result), [
    result.outliers.join(' ') || 'none',
    result.certainties.map((certainty) => certainty.toFixed(2)).join(' '),
  ]);
  writePictures(name, points, result);
}
console.log(`\nTheir pictures are in ${PICTURE_FOLDER}/.`);
