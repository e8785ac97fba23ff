/** Draws the images of the manual again: npx tsx examples/pictures.ts */
import { writeFileSync } from 'node:fs';
import { repeat } from '../fixtures/sampling';
import { crescentric } from '../fixtures/shapes';
import { macrostateCluster } from '../src';
import { createRandom } from '../src/math/random';
import { scatterPlot, spectrumPlot, treePlot } from '../src/plot';

/** The README's example. */
const noise = (row: number, k: number) => Math.sin((64 * row + k) ** 3);
const points = repeat(1200, (i) => {
  const topic = Math.floor(10 * (i / 1200) ** 1.5);
  return repeat(64, (k) => noise(topic % 4, k) + 0.8 * noise(4 + topic, k) + noise(14 + i, k));
});

const input = { points, metric: 'cosine' } as const;
const result = macrostateCluster(input, { method: 'adaptive' });
const crescents = macrostateCluster({ points: crescentric(createRandom(1)).points });
const images = {
  map: scatterPlot(input, result),
  tree: treePlot(result, { height: 340 }),
  spectrum: spectrumPlot(crescents, { height: 300 }),
};
for (const [name, svg] of Object.entries(images)) {
  writeFileSync(new URL(`../docs/images/${name}.svg`, import.meta.url), svg);
}
