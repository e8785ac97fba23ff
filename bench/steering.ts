/** What examples are worth, and what they and `recut` cost. */
import { gaussianGrid } from '../fixtures/sampling';
import { macrostateCluster, recut, type MacrostateOptions } from '../src';
import { createRandom } from '../src/math/random';
import { mean, scoreAgainst } from './score';
import type { Case } from './suites';
import { printHeader, printRow, timed } from './timing';

const EXAMPLES = 3;

/** Three random items of each of the first `share` of the classes, in a random order. */
function examplesOf({ name, references: [reference] }: Case, share: number) {
  const random = createRandom(name);
  const shuffled = (list: number[]) =>
    list
      .map((value) => [random(), value])
      .sort(([a], [b]) => a - b)
      .map(([, value]) => value);
  const classes = shuffled([...new Set(reference)].filter((label) => label > 0));
  const items = shuffled([...reference.keys()]);
  const given = classes
    .slice(0, Math.ceil(share * classes.length))
    .flatMap((label) => items.filter((i) => reference[i] === label).slice(0, EXAMPLES));
  return { classes, given, random };
}

/** The index over the items that were not given, and the time of the fit. */
function scoreWith(set: Case, share: number, wrongShare = 0): [number, number] {
  const [reference] = set.references;
  const { classes, given, random } = examplesOf(set, share);
  const known = reference.map((): number | null => null);
  const rowOf = (i: number) =>
    `${('points' in set.input ? set.input.points : set.input)[i as never]}`;
  const rows = new Set<string>();
  for (const i of given) {
    // Some sets hold copies of different classes, and two names on those are an error.
    if (rows.size === rows.add(rowOf(i)).size) continue;
    const others = classes.filter((label) => label !== reference[i]);
    known[i] = random() < wrongShare ? others[Math.floor(random() * others.length)] : reference[i];
  }
  const options: MacrostateOptions = { method: 'adaptive', known };
  if (share === 1) options.clusterCount = classes.length;
  const { value, seconds } = timed(() => macrostateCluster(set.input, options), 1);
  const rest = reference.map((label, i) => (known[i] === null ? label : 0));
  return [scoreAgainst(rest, value.labels), seconds];
}

export function benchmarkSteering(sets: Case[]): void {
  printHeader(
    'With examples',
    'Each class',
    'One in ten wrong',
    'Half the classes',
    'Time over a plain fit',
  );
  const rows = sets.map((set) => {
    const plain = timed(() => macrostateCluster(set.input, { method: 'adaptive' }), 1).seconds;
    const [index, time] = scoreWith(set, 1);
    const row = [index, scoreWith(set, 1, 0.1)[0], scoreWith(set, 0.5)[0], time / plain];
    printRow(set.name, ...row.map((value) => value.toFixed(3)));
    return row;
  });
  printRow('mean', ...rows[0].map((_, k) => mean(rows.map((row) => row[k])).toFixed(3)));

  const { points } = gaussianGrid(10, 10_000, 6, 2, createRandom(1));
  const { value: result, seconds: fit } = timed(() =>
    macrostateCluster({ points }, { method: 'adaptive', windows: false }),
  );
  const saved = JSON.parse(JSON.stringify(result));
  printHeader('recut of 100,000 × 2', 'Time over the fit');
  for (const change of [{ clusterCount: 50 }, { split: [0] }, { merge: [[0, 1]] }])
    printRow(JSON.stringify(change), (timed(() => recut(saved, change)).seconds / fit).toFixed(3));
}
