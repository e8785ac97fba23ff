/** Whether the windows of the adaptive method mean something on real data. */
import { join } from 'node:path';
import { readNumbers } from './public-data';
import { errorsAmongWeakest, mean } from './score';
import { fit, FOLDERS, type Case } from './suites';
import { printHeader, printRow } from './timing';

export function benchmarkWindows(directory: string, sets: Case[]): void {
  printHeader('Set', 'Share of the errors in the weakest tenth');
  for (const set of sets.filter(({ name }) => /digits|snips_use/.test(name))) {
    printRow(set.name, errorsAmongWeakest(set.references[0], fit(set).result).toFixed(2));
  }

  // Each item of this set is a known mixture of the RNA of three cell lines.
  for (const set of sets.filter(({ name }) => name === 'cell/sc_rnamix')) {
    const truth = readNumbers(join(directory, FOLDERS.real, `${set.name}.proportions.gz`));
    const { windows } = fit(set, { clusterCount: 3 }).result;
    printHeader(`${set.name}: cell line`, 'Correlation with its window', 'Mean absolute error');
    truth[0].forEach((_, line) => {
      const shares = truth.map((row) => row[line]);
      const [best] = [...windows].sort((a, b) => correlation(b, shares) - correlation(a, shares));
      const error = mean(shares.map((share, i) => Math.abs(share - best[i])));
      printRow(line + 1, correlation(best, shares).toFixed(2), error.toFixed(2));
    });
  }
}

function correlation(x: number[], y: number[]): number {
  const covariance = (a: number[], b: number[]) =>
    mean(a.map((value, i) => value * b[i])) - mean(a) * mean(b);
  return covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y));
}
