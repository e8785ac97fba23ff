import { expect, it } from 'vitest';
import { createRandom } from '../../src/math/random';
import { encodeTable } from '../../src/table/encode';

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
  ['refunds', () => pick([0, 20 + 80 * random()])],
])('unrelated %s get the least weight and a warning', (_, cellOf) => {
  expect(withColumn(cellOf)).toMatchObject({ rule: { weight: 0.01 }, warned: ['extra'] });
});

it.each([
  ['levels that go with the segments', (segment: number) => [12, 24, 60][segment]],
  ['nine-digit amounts', (segment: number) => Math.round((1 + 3 * segment + random()) * 1e8)],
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
