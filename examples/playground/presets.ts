/** The data that the page offers, made on demand. */
import { fixtures } from '../../fixtures';
import { gaussianGrid, topics } from '../../fixtures/sampling';
import { customers } from '../../fixtures/tables';
import { createRandom } from '../../src/math/random';
import type { Grid } from './file/types';
import type { Kind } from './work/types';

export interface Preset {
  title: string;
  description: string;
  kind: Kind;
  make(): Grid;
}

function gridOf(points: number[][]): Grid {
  const isFlat = points[0].length <= 2;
  const names = points[0].map((_, axis) => (isFlat ? 'xy'[axis] : `value ${axis + 1}`));
  return { names, rows: points.map((point) => point.map(String)), separator: ',' };
}

export const PRESETS: Record<string, Preset> = {
  customers: {
    title: '2,000 customers',
    description: 'A made-up table of four segments, with an id and a few empty cells.',
    kind: 'table',
    make() {
      const { rows } = customers(500, 1, { gapShare: 0.01 });
      return { names: Object.keys(rows[0]), rows: rows.map(Object.values), separator: ',' };
    },
  },
  topics: {
    title: '3,000 embeddings',
    description: 'Thirty made-up topics in 64 dimensions.',
    kind: 'embeddings',
    make() {
      const { points, labels } = topics(30, 100, 1, createRandom(1));
      const { names, rows, separator } = gridOf(points);
      const named = rows.map((cells, i) => [`A text on topic ${labels[i] + 1}`, ...cells]);
      return { names: ['text', ...names], rows: named, separator };
    },
  },
  blobs: {
    title: '5,400 points in 50 dimensions',
    description: 'Nine round groups.',
    kind: 'coordinates',
    make: () => gridOf(gaussianGrid(9, 600, 8, 50, createRandom(1)).points),
  },
  plane: {
    title: '20,000 points in the plane',
    description: 'Sixteen round groups that touch.',
    kind: 'coordinates',
    make: () => gridOf(gaussianGrid(16, 1250, 5, 2, createRandom(1)).points),
  },
  ...Object.fromEntries(
    fixtures.map(({ name, description, generate }): [string, Preset] => [
      name,
      {
        title: name,
        description: description.replace(/λg\/λℓ = (.*)\./, 'their spacing $1 times their spread.'),
        kind: 'coordinates',
        make: () => gridOf(generate().points),
      },
    ]),
  ),
};
