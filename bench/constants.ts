/** What moving each fitted constant costs, and what choosing among the settings is worth on new data. */
import { PARAMETERS } from '../src/methods/adaptive/parameters';
import { mean } from './score';
import { fit, type Case } from './suites';
import { printHeader, printRow } from './timing';

const FACTORS = [0.75, 1.25];

export function benchmarkConstants(suites: Record<string, Case[]>): void {
  const scoreAll = () => Object.values(suites).map((sets) => sets.map((set) => fit(set).index));
  const base = scoreAll();
  const settings = [base];
  const titles = Object.keys(suites).flatMap((suite) =>
    FACTORS.map((factor) => `${suite}, ×${factor}`),
  );
  printHeader('Constant', 'Value', ...titles);
  for (const name of Object.keys(PARAMETERS) as (keyof typeof PARAMETERS)[]) {
    const value = PARAMETERS[name];
    const moved = FACTORS.map((factor) => {
      PARAMETERS[name] = factor * value;
      return scoreAll();
    });
    PARAMETERS[name] = value;
    settings.push(...moved);
    const changes = base.flatMap((indices, k) =>
      moved.map((scores) => mean(scores[k]) - mean(indices)),
    );
    printRow(name, value, ...changes.map((change) => change.toFixed(3)));
  }

  printHeader(
    'Suite',
    'Mean ARI',
    `Each source under the best of these ${settings.length} settings for the others`,
  );
  Object.entries(suites).forEach(([suite, sets], k) => {
    const heldOut = sets.map(({ source }, place) => {
      const onOthers = settings.map((scores) =>
        mean(scores[k].filter((_, other) => sets[other].source !== source)),
      );
      return settings[onOthers.indexOf(Math.max(...onOthers))][k][place];
    });
    printRow(suite, mean(base[k]).toFixed(3), mean(heldOut).toFixed(3));
  });
}
