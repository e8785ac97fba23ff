import { expect, it } from 'vitest';
import { macrostateCluster, testAcceptability } from '../../src';
import { spectrumPlot } from '../../src/plot';
import { blobs } from '../worker/samples';
import { expectSound, marksOf, textsOf } from './read-svg';

/** A result with these eigenvalues, where every clustering has the given certainty. */
function resultOf(eigenvalues: number[], clusterCount: number, certainty = 1) {
  const finite = eigenvalues.map((rate) => Math.min(rate, Number.MAX_VALUE));
  const candidates = eigenvalues.slice(2).map((_, k) => ({
    ...testAcceptability(finite, new Array(k + 2).fill(certainty)),
    clustering: null,
  }));
  return { eigenvalues, clusterCount, candidates };
}

const heightsOf = (svg: string) =>
  marksOf(svg).flatMap(({ stroke, y }) => (stroke === '#222222' ? y : []));

it('puts eigenvalues on a logarithmic scale, with the zeros underneath', () => {
  const [zero, a, b, c] = heightsOf(spectrumPlot(resultOf([0, 1e-6, 1e-4, 1], 3)));
  expect(zero).toBeGreaterThan(a);
  expect((b - c) / (a - b)).toBeCloseTo(2, 1);
});

it('shows each gap with its ratio, verdict and reason', () => {
  const svg = spectrumPlot(resultOf([0, 0.01, 0.5, 0.6], 1, 0.5));
  expect(textsOf(svg)).toEqual(expect.arrayContaining(['m = 2: ×50', 'Uncertain', 'No gap']));
  expect(svg).toContain('<title>m = 2: A certainty of 0.5');
});

it('shows the gap above isolated subsets as infinite', { tags: 'slow' }, () => {
  expect(textsOf(spectrumPlot(macrostateCluster(blobs(2, 100))))).toContain('m = 3: ×∞');
});

it.each([
  ['one eigenvalue', [0]],
  ['only zeros', [0, 0, 0]],
  ['equal eigenvalues', [0, 1, 1]],
  ['the ends of the range', [0, Number.MIN_VALUE, 1e300, Infinity]],
  ['hundreds of eigenvalues', Array.from({ length: 400 }, (_, n) => (n < 100 ? 0 : n ** 2))],
])('draws %s', (_, eigenvalues) => {
  const svg = spectrumPlot(resultOf(eigenvalues, 1), { width: 320, height: 200 });
  expectSound(svg);
  expect(heightsOf(svg)).toHaveLength(eigenvalues.length);
});

it('refuses what is not a result', () => {
  expect(() => spectrumPlot([0, 1] as never)).toThrow('needs the result');
});
