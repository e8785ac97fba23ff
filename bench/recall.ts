// The time and recall of the neighbour search. Arguments choose rows by a part of their name:
//   npm run bench:recall -- "10000 x 384" embedding
import { selectPoints } from '../src/dissimilarity/geometric.js';
import { nearestNeighbors, nearestToQueries, storageOrder } from '../src/neighbors/search.js';
import type { NeighborTable, PointSet } from '../src/neighbors/types.js';
import { createRandom, normal } from '../src/math/random.js';

const WIDTH = 20;

/** Rows that are checked against an exact search. They give recall to about ±0.01. */
const SAMPLES = 200;

/** Six unit Gaussians on a 3×2 grid: noise along every axis, the hardest case for any index. */
function gaussians(count: number, dimensions: number): PointSet {
  const random = createRandom(1);
  const spacing = dimensions > 100 ? 12 : 6;
  const coordinates = new Float64Array(count * dimensions).map(() => normal(random));
  for (let i = 0; i < count; i++) {
    coordinates[i * dimensions] += spacing * (i % 3);
    coordinates[i * dimensions + 1] += spacing * (i % 2);
  }
  return { count, dimensions, coordinates, norm: 'euclidean' };
}

/** Like embeddings: six Gaussians in 16 dimensions, mapped to many, blurred, and of unit length. */
function embeddings(count: number, dimensions: number): PointSet {
  const random = createRandom(2);
  const latent = gaussians(count, 16);
  const basis = new Float64Array(latent.dimensions * dimensions).map(() => normal(random));
  const coordinates = new Float64Array(count * dimensions).map(() => 0.5 * normal(random));
  for (let i = 0; i < count; i++) {
    const row = coordinates.subarray(i * dimensions, (i + 1) * dimensions);
    for (let k = 0; k < latent.dimensions; k++) {
      const weight = latent.coordinates[i * latent.dimensions + k];
      for (let axis = 0; axis < dimensions; axis++)
        row[axis] += weight * basis[k * dimensions + axis];
    }
    const length = Math.sqrt(row.reduce((sum, value) => sum + value * value, 0));
    for (let axis = 0; axis < dimensions; axis++) row[axis] /= length;
  }
  return { count, dimensions, coordinates, norm: 'euclidean' };
}

/** The share of the true neighbours that were found, and how much farther the listed ones are. */
function quality(points: PointSet, table: NeighborTable): { recall: number; excess: number } {
  const random = createRandom(3);
  const rows = new Int32Array(SAMPLES).map(() => Math.floor(random() * points.count));
  const exact = nearestToQueries(points, selectPoints(points, rows), WIDTH + 1);
  let found = 0;
  let excess = 0;
  rows.forEach((row, sample) => {
    // A query's nearest point is itself.
    const truth = exact.distances.subarray(sample * (WIDTH + 1) + 1, (sample + 1) * (WIDTH + 1));
    table.distances.subarray(row * WIDTH, (row + 1) * WIDTH).forEach((distance, place) => {
      if (distance <= truth[WIDTH - 1]) found++;
      excess += distance / truth[place] - 1;
    });
  });
  return { recall: found / (SAMPLES * WIDTH), excess: excess / (SAMPLES * WIDTH) };
}

const CASES = [
  [gaussians, 10_000, 2],
  [gaussians, 100_000, 2],
  [gaussians, 1_000_000, 2],
  [gaussians, 100_000, 10],
  [gaussians, 100_000, 20],
  [gaussians, 100_000, 50],
  [gaussians, 10_000, 384],
  [gaussians, 100_000, 384],
  [embeddings, 100_000, 384],
] as const;

const filters = process.argv.slice(2);
console.log('| Data | CPU time | Recall | Excess distance |\n|---|---|---|---|');
for (const [generate, count, dimensions] of CASES) {
  const name = `${generate.name}, ${count} x ${dimensions}`;
  if (filters.length > 0 && !filters.some((filter) => name.includes(filter))) continue;
  const unordered = generate(count, dimensions);
  const points = selectPoints(
    unordered,
    storageOrder(unordered, new Float64Array(unordered.count)),
  );
  const start = process.cpuUsage();
  const table = nearestNeighbors(points, WIDTH, createRandom(4), () => undefined);
  const { user, system } = process.cpuUsage(start);
  const { recall, excess } = quality(points, table);
  const seconds = ((user + system) / 1e6).toFixed(2);
  console.log(`| ${name} | ${seconds} s | ${recall.toFixed(3)} | ${(100 * excess).toFixed(2)}% |`);
}
