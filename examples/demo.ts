/** Clusters each fixture by the published method, prints what was found, and draws it. */
import { fixtures } from '../fixtures';
import { macrostateCluster, type MacrostateResult } from '../src';
import { PICTURE_FOLDER, writePictures } from './pictures';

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
