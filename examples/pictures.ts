/** Draws the images of the manual again: npx tsx examples/pictures.ts */
import { writeFileSync } from 'node:fs';
import { gaussian, jittered, repeat } from '../fixtures/sampling';
import { crescentric } from '../fixtures/shapes';
import { macrostateCluster, type PointsInput } from '../src';
import { createRandom } from '../src/math/random';
import { scatterPlot, spectrumPlot, treePlot } from '../src/plot';

/** How many items each topic has, by subject. */
const SUBJECTS = [
  [260, 150, 90],
  [210, 120, 60],
  [170, 80],
  [110, 40],
];

/** Stand-ins for text embeddings: topics lie about their subject, and items about their topic. */
function embeddings(): PointsInput {
  const random = createRandom(0);
  const points = SUBJECTS.flatMap((sizes) => {
    const subject = gaussian(64, random);
    const topics = jittered(
      repeat(sizes.length, () => subject),
      0.8,
      random,
    );
    return topics.flatMap((topic, k) =>
      jittered(
        repeat(sizes[k], () => topic),
        1,
        random,
      ),
    );
  });
  return { points, metric: 'cosine' };
}

const input = embeddings();
const result = macrostateCluster(input, { method: 'adaptive' });
const crescents = macrostateCluster({ points: crescentric(createRandom(1)).points });
const images = {
  map: scatterPlot(input, result, { height: 380 }),
  tree: treePlot(result, { height: 340 }),
  spectrum: spectrumPlot(crescents, { height: 300 }),
};
for (const [name, svg] of Object.entries(images)) {
  writeFileSync(new URL(`../docs/images/${name}.svg`, import.meta.url), svg);
}
