import { describe, expect, it } from 'vitest';
import { gaussianGrid, topics } from '../../fixtures/sampling';
import { createRandom } from '../../src/math/random';
import { scatterPlot, strengthPlot } from '../../src/plot';
import { collisionsOf, marksOf, textsOf } from './read-svg';

/** The middle and the colour of each cluster's marks, by label. */
function clustersOf(svg: string, count: number) {
  const marks = marksOf(svg);
  return Array.from({ length: count }, (_, label) => {
    const own = marks.filter(({ cluster }) => cluster === label);
    const [x, y] = (['x', 'y'] as const).map(
      (axis) => own.reduce((total, mark) => total + mark[axis], 0) / own.length,
    );
    return { x, y, color: own[0].stroke };
  });
}

/** The clusters that have the colour of a neighbour: one within 1.5 times the nearest's distance. */
function clashesOf(clusters: ReturnType<typeof clustersOf>) {
  return clusters.filter((own) => {
    const away = ({ x, y }: typeof own) => Math.hypot(x - own.x, y - own.y);
    const others = clusters.filter((other) => other !== own);
    const reach = 1.5 * Math.min(...others.map(away));
    return others.some((other) => other.color === own.color && away(other) <= reach);
  });
}

describe.each([40, 150])('with %i clusters', (clusterCount) => {
  const random = createRandom(clusterCount);
  const samples = {
    'a grid': gaussianGrid(clusterCount, 12, 8, 2, random),
    'a map': topics(clusterCount, 12, 0.5, random),
  };

  it.each(Object.entries(samples))(
    '%s has unlike neighbours and every number',
    { tags: 'slow' },
    (_, sample) => {
      const svg = scatterPlot({ points: sample.points }, { clusterCount, labels: sample.labels });
      expect(clashesOf(clustersOf(svg, clusterCount))).toEqual([]);
      expect(textsOf(svg)).toEqual(expect.arrayContaining(sample.labels.map(String)));
      expect(collisionsOf(svg)).toEqual([]);
    },
  );

  it.each([640, 320])(
    'the strength plot, %i wide, has unlike neighbours and clear numbers',
    (width) => {
      const { labels } = samples['a grid'];
      const clustering = {
        clusterCount,
        labels,
        strengths: labels.map(() => 1 - random() ** 8 / 2),
      };
      const svg = strengthPlot(clustering, { order: 'cluster', width });
      expect(clashesOf(clustersOf(svg, clusterCount).map((each) => ({ ...each, y: 0 })))).toEqual(
        [],
      );
      expect(textsOf(svg).filter((text) => /^\d\d+$/.test(text)).length).toBeGreaterThan(4);
      expect(collisionsOf(svg)).toEqual([]);
    },
  );

  it('keeps its colours when it is resized, and its numbers clear where they lack room', () => {
    const { points, labels } = samples['a grid'];
    const [usual, least] = [{}, { width: 320, height: 200 }].map((size) =>
      scatterPlot({ points }, { clusterCount, labels }, size),
    );
    const colorsOf = (svg: string) => clustersOf(svg, clusterCount).map(({ color }) => color);
    expect(colorsOf(least)).toEqual(colorsOf(usual));
    expect(collisionsOf(least)).toEqual([]);
  });
});
