/** Draws the images of the manual again: npx tsx examples/pictures.ts */
import { writeFileSync } from 'node:fs';
import { crescentric } from '../fixtures/shapes';
import { describeClusters, macrostateCluster } from '../src';
import { createRandom } from '../src/math/random';
import { scatterPlot, spectrumPlot, treePlot } from '../src/plot';

/** The README's example. */
const topics = [
  'lost card',
  'card fees',
  'late parcel',
  'damaged parcel',
  'password reset',
  'login code',
];
const topicOf = (i: number) => Math.floor(6 * (i / 900) ** 1.5);
const texts = Array.from({ length: 900 }, (_, i) => topics[topicOf(i)]);
const noise = (row: number, k: number) => Math.sin((64 * row + k) ** 3);
const points = texts.map((_, i) =>
  Array.from(
    { length: 64 },
    (_, k) => noise(topicOf(i) >> 1, k) + noise(3 + topicOf(i), k) + noise(9 + i, k),
  ),
);

const input = { points, metric: 'cosine' };
const result = macrostateCluster(input, { method: 'adaptive' });
const clusterNames = describeClusters(result, { texts }).map(({ name }) => name);
const crescents = macrostateCluster({ points: crescentric(createRandom(1)).points });
const images = {
  map: scatterPlot(input, result, { clusterNames }),
  tree: treePlot(result, { height: 340 }),
  spectrum: spectrumPlot(crescents, { height: 300 }),
};
for (const [name, svg] of Object.entries(images)) {
  writeFileSync(new URL(`../docs/images/${name}.svg`, import.meta.url), svg);
}
