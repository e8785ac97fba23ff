import { gaussian, repeat } from '../fixtures/sampling';
import { createRandom, normal } from '../src/math/random';
import { dot } from '../src/math/vectors';
import { readFashion } from './fashion';
import { metricOf, readSet } from './public-data';

/** Points, and the group that each was drawn from, counted from 1. */
export interface Workload {
  points: number[][];
  metric?: 'euclidean' | 'cosine';
  reference: number[];
}

/** Six unit Gaussians on a 3×2 grid: 6 apart in the plane, and 12 apart in many dimensions. */
export function sixGaussians(count: number, dimensions: number): Workload {
  const random = createRandom(1);
  const spacing = dimensions > 100 ? 12 : 6;
  const points = Array.from({ length: count }, (_, i) => {
    const point = Array.from({ length: dimensions }, () => normal(random));
    point[0] += spacing * (i % 3);
    point[1] += spacing * (i % 2);
    return point;
  });
  return { points, reference: points.map((_, i) => 1 + (i % 6)) };
}

/** Topics with centres of σ 1.5 and unit spread in 24 dimensions, mapped into more with a little noise. */
export function embeddedTopics(count: number, topicCount: number, dimensions = 384): Workload {
  const random = createRandom(1);
  const centres = repeat(topicCount, () => gaussian(24, random));
  const map = repeat(dimensions, () =>
    Float64Array.from(gaussian(24, random), (x) => x / Math.sqrt(24)),
  );
  const points = repeat(count, (i) => {
    const latent = Float64Array.from(centres[i % topicCount], (x) => 1.5 * x + normal(random));
    return map.map((row) => dot(row, latent) + 0.1 * normal(random));
  });
  return { points, metric: 'cosine', reference: points.map((_, i) => 1 + (i % topicCount)) };
}

/** Topics of σ 0.8 that fill all of their 64 dimensions. */
export function fullTopics(count: number, topicCount: number): Workload {
  const random = createRandom(1);
  const centres = repeat(topicCount, () => gaussian(64, random));
  const points = repeat(count, (i) => centres[i % topicCount].map((x) => x + 0.8 * normal(random)));
  return { points, metric: 'cosine', reference: points.map((_, i) => 1 + (i % topicCount)) };
}

const GENERATORS: Record<Generator, (...sizes: number[]) => Workload> = {
  sixGaussians,
  embeddedTopics,
  fullTopics,
  readFashion,
};

type Generator = 'sixGaussians' | 'embeddedTopics' | 'fullTopics' | 'readFashion';

/** A function with its arguments, or a public set. */
export type Work = { name: string } & ({ call: [Generator, ...number[]] } | { directory: string });

export function loadWorkload(work: Work): Workload {
  if ('call' in work) {
    const [generator, ...sizes] = work.call;
    return GENERATORS[generator](...sizes);
  }
  const { points, references } = readSet(work.directory, work.name);
  return { points, metric: metricOf(work.name), reference: references[0] };
}
