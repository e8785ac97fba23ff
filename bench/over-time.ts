/**
 * Novelty, compact models and lasting ids on the real sets: `npx tsx bench/over-time.ts DIR [PART…]`.
 * The parts are `novelty`, `compact`, `tracking` and `large`. All but the last run by default.
 */
import { join } from 'node:path';
import { createModel, macrostateCluster, predict, trackClusters } from '../src';
import type { MacrostateInput, MacrostateModel, PointsInput } from '../src';
import { createRandom, normal, type Random } from '../src/math/random';
import { listSets, metricOf, readSet } from './public-data';
import { adjustedRandIndex, areaUnderCurve, mean } from './score';
import { FOLDERS, readSuite } from './suites';
import { printHeader, printRow } from './timing';

const NOVELTY_SETS = [
  ...['snips_use', 'clinc150_use'].map((name) => `text/${name}`),
  ...['digits', 'usps', 'mnist_pca50'].map((name) => `image/${name}`),
];

/** Each class is left out once, with a fifth of the others. */
const FOLDS = 5;

/** The share of the familiar items that is fitted. The rest stand for new items. */
const FITTED = 0.7;

const ALARM = 0.95;

const [directory, ...asked] = process.argv.slice(2);
const parts = { novelty, compact, tracking, large };
if (!directory || asked.some((part) => !(part in parts))) {
  throw new Error(`Usage: tsx bench/over-time.ts DIR [${Object.keys(parts).join(' ')}]`);
}
const folder = join(directory, FOLDERS.real);

const fit = (input: MacrostateInput) => macrostateCluster(input, { method: 'adaptive' });
const saved = (model: MacrostateModel): MacrostateModel => JSON.parse(JSON.stringify(model));
const share = <T>(values: T[], holds: (value: T, i: number) => boolean) =>
  values.filter(holds).length / values.length;
const printFigures = (name: string, figures: number[]) =>
  printRow(name, ...figures.map((figure) => figure.toFixed(3)));
const columnMeans = (rows: number[][]) => rows[0].map((_, k) => mean(rows.map((row) => row[k])));

function shuffled<T>(values: T[], random: Random): T[] {
  const keyed = values.map((value) => ({ value, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ value }) => value);
}

function divided<T>(values: T[], first: number, random: Random): [T[], T[]] {
  const [all, cut] = [shuffled(values, random), Math.round(first * values.length)];
  return [all.slice(0, cut), all.slice(cut)];
}

function novelty(): void {
  const titles = ['AUC', 'Familiar over 0.95', 'Unseen over 0.95', 'Random vectors'];
  printHeader('Set', ...titles, ...titles.map((title) => `${title}, compact`));
  const rows = NOVELTY_SETS.map((name) => {
    const { points, references } = readSet(folder, name);
    const random = createRandom(0);
    const classes = shuffled([...new Set(references[0])], random);
    const centre = columnMeans(points);
    const spread = Math.sqrt(mean(points.map((x) => mean(x.map((v, a) => (v - centre[a]) ** 2)))));
    const vectors = Array.from({ length: 100 }, () => centre.map(() => spread * normal(random)));
    const folds = Array.from({ length: FOLDS }, (_, fold) => {
      const isUnseen = (i: number) => classes.indexOf(references[0][i]) % FOLDS === fold;
      const [unseen, seen] = [true, false].map((is) => points.filter((_, i) => isUnseen(i) === is));
      const [fitted, familiar] = divided(seen, FITTED, random);
      const input = { points: fitted, metric: metricOf(name) };
      const result = fit(input);
      return [false, true].flatMap((compact) => {
        const model = saved(createModel(input, result, { compact }));
        const [usual, novel, noise] = [familiar, unseen, vectors].map(
          (items) => predict(model, items).novelty,
        );
        return [
          areaUnderCurve([...novel, ...usual], (i) => i < novel.length),
          ...[usual, novel].map((scores) => share(scores, (score) => score > ALARM)),
          mean(noise),
        ];
      });
    });
    printFigures(name, columnMeans(folds));
    return columnMeans(folds);
  });
  printFigures('Mean', columnMeans(rows));
}

/** Bytes of JSON for each fitted coordinate, and the share of new items with the full model's label. */
function compareModels(input: PointsInput, coordinates: number, items: number[][]): number[] {
  const result = fit(input);
  const text = JSON.stringify(createModel(input, result, { compact: true }));
  const found = predict(JSON.parse(text), items);
  const { labels } = predict(createModel(input, result), items);
  return [
    text.length / 1e6,
    text.length / coordinates,
    share(labels, (label, i) => label === found.labels[i]),
    share(found.novelty, (score) => score > ALARM),
  ];
}

const COMPACT_TITLES = ['MB', 'Bytes a coordinate', 'Agreement', 'Familiar over 0.95'];

function compact(): void {
  printHeader('Set', ...COMPACT_TITLES);
  const names = listSets(folder).filter((name) => /^text|_pca50$/.test(name));
  const rows = names.map((name) => {
    const [points, items] = divided(readSet(folder, name).points, FITTED, createRandom(0));
    const coordinates = points.length * points[0].length;
    const row = compareModels({ points, metric: metricOf(name) }, coordinates, items);
    printFigures(name, row);
    return row;
  });
  printFigures('Mean', columnMeans(rows));
}

/** 100,000 embeddings of 384 dimensions, on 50 overlapping topics. */
function large(): void {
  const [count, dimensions, topics] = [100_000, 384, 50];
  const random = createRandom(0);
  const vector = () => Array.from({ length: dimensions }, () => normal(random));
  const centres = Array.from({ length: topics }, vector);
  const draw = () => centres[Math.floor(random() * topics)].map((x) => x + 1.5 * normal(random));
  const data = new Float32Array(count * dimensions);
  for (let i = 0; i < count; i++) data.set(draw(), i * dimensions);
  const input = { points: { data, dims: [count, dimensions] }, metric: 'cosine' } as const;
  const items = Array.from({ length: 2000 }, draw);

  printHeader('Set', ...COMPACT_TITLES);
  printFigures(`${count} × ${dimensions}`, compareModels(input, data.length, items));
}

/** Fits the rows without one in 21, and then all of them in another order. */
function tracking(): void {
  printHeader('Set', 'ARI of the fits', 'Keep their label', 'Keep their id', 'Id less ARI');
  const rows = readSuite(directory, 'real').map(({ name, input }) => {
    const random = createRandom(0);
    const all = (Array.isArray(input) ? input : (input as PointsInput).points) as number[][];
    const fitOf = (items: number[]) =>
      fit(
        Array.isArray(input)
          ? items.map((i) => items.map((j) => all[i][j]))
          : { ...(input as PointsInput), points: items.map((i) => all[i]) },
      );
    const [old] = divided([...all.keys()], 1 / 1.05, random);
    const now = shuffled([...all.keys()], random);
    const [before, after] = [fitOf(old), fitOf(now)];
    const idOf = new Map(old.map((item, k) => [item, before.labels[k]]));
    const { ids } = trackClusters(
      after,
      now.map((item) => idOf.get(item) ?? null),
    );
    const labelOf = new Map(now.map((item, k) => [item, after.labels[k]]));
    const labels = old.map((item) => labelOf.get(item) ?? -1);
    const index = adjustedRandIndex(before.labels, labels);
    const keepLabel = share(labels, (label, k) => label === before.labels[k]);
    const keepId = share(labels, (label, k) => (ids[label] ?? -1) === before.labels[k]);
    const row = [index, keepLabel, keepId, keepId - index];
    printFigures(name, row);
    return row;
  });
  printFigures('Mean', columnMeans(rows));
  const close = rows.filter((row) => row[3] >= -0.05).length;
  console.log(`\nThe share is at most 0.05 below the ARI on ${close} of ${rows.length} sets.`);
}

for (const part of asked.length > 0 ? asked : ['novelty', 'compact', 'tracking']) {
  parts[part as keyof typeof parts]();
}
