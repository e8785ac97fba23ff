import { expect, it } from 'vitest';
import { createModel, macrostateCluster, predict } from '../../../src';
import { createRandom } from '../../../src/math/random';
import { encodeTable } from '../../../src/encode/table/encode';

const random = createRandom(1);
const pick = <T>(values: T[]) => values[Math.floor(random() * values.length)];

/** The encoding of three segments, with one more column. */
function withColumn(cellOf: (segment: number) => unknown) {
  const rows = Array.from({ length: 600 }, (_, i) => ({
    age: 20 + 20 * (i % 3) + 12 * random(),
    spend: [50, 400, 120][i % 3] * (1 + random() / 2),
    extra: cellOf(i % 3),
  }));
  const { transform, report } = encodeTable(rows);
  return { rule: transform.columns[2], warned: report.warnings.map(({ column }) => column) };
}

it.each([
  ['discounts', () => pick([0, 10, 25, 50])],
  ['postcodes', () => pick([10115, 50667, 80331]) + Math.floor(300 * random())],
  ['store numbers', () => 1000 + ((pick([...Array(30).keys()]) ** 3 * 7919) % 9000)],
  ['refunds', () => pick([0, 20 + 80 * random()])],
])('unrelated %s get the least weight and a warning', (_, cellOf) => {
  expect(withColumn(cellOf)).toMatchObject({ rule: { weight: 0.01 }, warned: ['extra'] });
});

it.each([
  ['levels that go with the segments', (segment: number) => [12, 24, 60][segment]],
  ['nine-digit amounts', (segment: number) => Math.round((1 + 3 * segment + random()) * 1e8)],
  ['evenly spread amounts', () => Math.round(1e8 + 9e8 * random())],
  ['epoch milliseconds', () => Math.round(1.7e12 + 3e10 * random())],
])('%s count in full', (_, cellOf) => {
  expect(withColumn(cellOf)).toMatchObject({ rule: { weight: 1 }, warned: [] });
});

it('reads NA as a category among codes only', () => {
  expect(withColumn((s) => ['NA', 'EU', 'APAC'][s]).rule).toMatchObject({
    categories: ['apac', 'eu', 'na'],
  });
  expect(withColumn((s) => ['NA', 'F', 'M'][s]).rule).toMatchObject({ categories: ['f', 'm'] });
});

it('does not take a short column for ids because its name ends in id', () => {
  const { report } = encodeTable([120, 45, 300, 80].map((paid) => ({ paid })));
  expect(report.columns[0].type).toBe('number');
});

it('gives the remedy for objects in cells, and for an Arrow table', () => {
  expect(withColumn(() => ({ scale: 2 })).warned).toEqual(['extra']);
  expect(() => encodeTable([{ price: {} }], { columns: { price: 'number' } })).toThrow(/String/);
  expect(() => encodeTable({ getChild() {} } as never)).toThrow(/toArray/);
});

it('takes the commonest value of a rounded measurement for no pile', () => {
  const rounded = () => (random() < 0.8 ? pick([7, 8, 8, 9]) : Math.floor(16 * random()));
  expect(withColumn(rounded)).toMatchObject({ rule: { weight: 1 }, warned: [] });
});

it('warns of a column that is left out, unless its name or its text says why', () => {
  let row = 0;
  expect(withColumn(() => row++).warned).toEqual(['extra']);
  expect(withColumn((segment) => (segment ? null : random())).warned).toEqual(['extra']);
  const rows = [1, 2, 3].map((id) => ({ id, account: 1e8 + id ** 9, size: id * 1.5, unit: 'm' }));
  const { columns, warnings } = encodeTable(rows).report;
  expect(columns.map(({ type }) => type)).toEqual(['ignored', 'ignored', 'number', 'ignored']);
  expect(warnings).toEqual([]);
  expect(encodeTable(rows, { columns: ['size', 'unit'] }).report.warnings).toMatchObject([
    { code: 'LEFT_OUT', column: 'unit' },
  ]);
});

it('weighs related categories alike where there is no measurement', () => {
  const rows = Array.from({ length: 600 }, (_, i) => ({
    shape: 'abc'[i % 3],
    colour: random() < 0.7 ? 'def'[i % 3] : pick([...'def']),
    stray: pick([...'xyz']),
  }));
  expect(encodeTable(rows).transform.columns.map(({ weight }) => weight)).toEqual([1, 1, 0.01]);
});

it('tells predict of the transform, where it is given raw rows', () => {
  const rows = [1, 2, 3, 20, 21, 22].map((size) => ({ size }));
  const { points } = encodeTable(rows);
  const model = createModel({ points }, macrostateCluster({ points }));
  expect(() => predict(model, rows)).toThrow(/applyTransform/);
});
