import { describe, expect, it } from 'vitest';
import { assessStability, createModel, macrostateCluster, outlierScores } from '../../src';
import { representativeItems, transitionMatrix } from '../../src';
import { checkpointFor } from '../../src/api/options';
import { readEdges } from '../../src/input/edges';
import { blockRates, denseEigenvalues, expectClose, expectError, expectValid } from '../helpers';
import { ratesOf, sparseRates, times, total } from '../helpers';

/** Two cliques, joined by one edge. */
const adjacency = blockRates([6, 5], 0);
adjacency[5][6] = adjacency[6][5] = 1;
const bothWays = sparseRates(adjacency);
const { size, from, to } = sparseRates(adjacency.map((row, i) => row.map((a, j) => +(j > i) * a)));
const edges = { size, from, to };
const labels = times(11, (node) => (node < 6 ? 0 : 1));
const refuses = (edges, ...rest) => expectError(() => macrostateCluster({ edges }), ...rest);

describe('a graph', () => {
  it('is its random walk', () => {
    const walk = adjacency.map((row) => row.map((tie) => tie / total(row)));
    expectClose(ratesOf(transitionMatrix({ edges })), walk);
    const result = macrostateCluster({ edges });
    expectValid(result, 11);
    expect(result.labels).toEqual(labels);
    expectClose(result.eigenvalues, denseEigenvalues(walk));
  });

  it.each(['paper', 'adaptive'])(
    'sheds a million nodes that have no tie, under %s',
    { tags: 'slow' },
    (method) => {
      const spread = (nodes) => nodes.map((node) => 1e5 * node);
      const input = { edges: { size: 1e6 + 1, from: spread(from), to: spread(to) } };
      const result = macrostateCluster(input, { method });
      expect(spread(times(11)).map((node) => result.labels[node])).toEqual(labels);
      expect(result.outliers.length).toBe(1e6 + 1 - 11);
      expect(representativeItems(input, result).map((node) => result.labels[node])).toEqual([0, 1]);
    },
  );

  it.each([
    ['both directions', bothWays],
    ['loops', { size, from: [...from, 0, 7], to: [...to, 0, 7] }],
    [
      'an edge of strength 0',
      { size, from: [0, ...from], to: [9, ...to], values: [0, ...to.map(() => 1)] },
    ],
    ['huge values', { ...bothWays, values: bothWays.values.map(() => 1e308) }],
    ['tiny values', { ...edges, values: to.map(() => 1e-310) }],
    ['64-bit ends', { size, from: BigInt64Array.from(from, BigInt), to: Uint8Array.from(to) }],
  ])('is the same with %s', (_, variant) => {
    expectClose(
      ratesOf(transitionMatrix({ edges: variant })),
      ratesOf(transitionMatrix({ edges })),
    );
  });

  it('adds the edges between two nodes', () => {
    const repeated = { size: 3, from: [0, 1, 0], to: [1, 0, 2], values: [1, 2, 1] };
    expectClose(ratesOf(transitionMatrix({ edges: repeated }))[0], [0, 0.75, 0.25]);
  });

  it('may have nodes with no edge', () => {
    const result = macrostateCluster({ edges: { ...edges, size: 13 } }, { minClusterSize: 2 });
    expect(result.labels).toEqual([...labels, -1, -1]);
    expectValid(macrostateCluster({ edges: { size: 3, from: [], to: [] } }), 3);
  });

  it('is represented by well-connected nodes', () => {
    const result = macrostateCluster({ edges });
    expect(representativeItems({ edges }, result).map((node) => labels[node])).toEqual([0, 1]);
  });

  it('is subsampled by its nodes', () => {
    const { clusterStability } = assessStability({ edges }, { clusterCount: 2, subsamples: 5 });
    expect(clusterStability).toEqual([1, 1]);
  });

  it('has no model and no outlier scores', () => {
    const result = macrostateCluster({ edges });
    expectError(() => createModel({ edges }, result), 'INVALID_INPUT', 'a new node');
    expectError(() => outlierScores({ edges }, result), 'INVALID_INPUT', '{ edges }');
  });

  it('is only other data beside points', () => {
    const points = [[0], [1], [3]];
    expect(macrostateCluster({ points, edges })).toEqual(macrostateCluster({ points }));
  });

  it('names what is wrong', () => {
    refuses({ ...edges, size: 10 }, 'INVALID_VALUE', 'edges.to[', 'from 0 to 9');
    refuses({ size: 2, from: ['a'], to: ['b'] }, 'INVALID_VALUE', 'edges.from[0]', 'number the');
    refuses({ size: 2, from: [0], to: [1], values: [-1] }, 'INVALID_VALUE', 'edges.values[0]');
    refuses({ ...edges, values: [1] }, 'INVALID_INPUT', 'one length');
    refuses({ ...edges, weights: to }, 'INVALID_INPUT', 'edges.values');
    refuses([[0, 1]], 'INVALID_INPUT', 'pairs.map');
    refuses({ ...edges, size: 0 }, 'EMPTY_INPUT');
    refuses({ ...edges, size: 1e9 }, 'TOO_LARGE');
    const weighted = () => macrostateCluster({ edges }, { weights: labels });
    expectError(weighted, 'INVALID_OPTION', 'edges.values');
  });
});

describe('reading many edges', () => {
  const many = { size: 2, from: new Uint8Array(300_000), to: new Uint8Array(300_000).fill(1) };

  it('reports progress that rises to the end', () => {
    const shares: number[] = [];
    readEdges(many, (share) => shares.push(share));
    expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
    expect(shares.at(-1)).toBeGreaterThan(0.9);
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  });

  it('stops at an abort, before it comes to a bad last edge', () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const spoilt = { ...many, to: many.to.slice().fill(2, -1) };
    expectError(() => readEdges(spoilt), 'INVALID_VALUE');
    expectError(() => readEdges(spoilt, checkpointFor(options, 'input')), 'ABORTED');
  });
});
