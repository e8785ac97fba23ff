/** How often the adaptive method finds an answer that nobody would dispute. */
import { obviousProblem, type ObviousProblem } from '../fixtures/obvious';
import { macrostateCluster } from '../src';
import { adjustedRandIndex } from './score';
import { printHeader, printRow } from './timing';

const DRAWS = 3000;
const MOST_ITEMS = 1000;

/** This allows for a far item in the tail of a group, which may fairly be called an outlier. */
const LEAST_INDEX = 0.97;

export function isSolved({ input, labels, count }: ObviousProblem): boolean {
  const result = macrostateCluster(input, { method: 'adaptive', windows: false });
  if (count === 1) return result.clusterCount === 1;
  return adjustedRandIndex(labels, result.labels) >= LEAST_INDEX;
}

export function benchmarkObvious(): void {
  const tallies = new Map<string, { right: number; draws: number }>();
  for (let seed = 0; seed < DRAWS; seed++) {
    const problem = obviousProblem(seed, MOST_ITEMS);
    const isRight = isSolved(problem);
    const rows = Object.entries(problem.traits).map(([trait, value]) => `${trait}: ${value}`);
    for (const row of ['all', ...rows]) {
      const tally = tallies.get(row) ?? { right: 0, draws: 0 };
      tally.draws++;
      if (isRight) tally.right++;
      tallies.set(row, tally);
    }
  }
  printHeader('Obvious problems', 'Draws', 'Right');
  for (const [row, { right, draws }] of [...tallies].sort(([a], [b]) => a.localeCompare(b)))
    printRow(row, draws, `${((100 * right) / draws).toFixed(1)}%`);
}
