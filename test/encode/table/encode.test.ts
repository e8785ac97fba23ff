import { csvFormat, csvParse, csvParseRows } from 'd3-dsv';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { adjustedRandIndex } from '../../../bench/score';
import { customers } from '../../../fixtures/tables';
import { applyTransform, encodeTable, macrostateCluster, standardize } from '../../../src';
import { createRandom, normal } from '../../../src/math/random';
import { euclidean, expectClose, expectError, times } from '../../helpers';

const viaJson = (value) => JSON.parse(JSON.stringify(value));
const { rows, labels } = customers(40, 1, { unrelated: true, gapShare: 0.02 });
const { points, transform } = encodeTable(rows);

describe('clusters of an encoded table', () => {
  it.each([{}, { unrelated: true }, { gapShare: 0.05 }, { wildShare: 0.005 }])(
    'are the segments, with %j',
    { tags: 'slow' },
    (faults) => {
      for (const seed of [1, 2, 3]) {
        const table = customers(200, seed, faults);
        const result = macrostateCluster(
          { points: encodeTable(table.rows).points },
          { method: 'adaptive' },
        );
        expect(adjustedRandIndex(table.labels, result.labels)).toBeGreaterThan(0.9);
      }
    },
  );

  it('weighs a category by what it explains, and warns of one that explains nothing', () => {
    const tiered = rows.map((row, i) => ({ ...row, tier: 'abcd'[labels[i]] }));
    const { transform, report } = encodeTable(tiered);
    const weights = Object.fromEntries(transform.columns.map((rule) => [rule.name, rule.weight]));
    expect(weights.tier).toBeGreaterThan(0.8);
    expect(weights.region).toBeLessThan(0.1);
    expect(report.warnings.map(({ code, column }) => `${code} ${column}`)).toEqual([
      'UNRELATED_CATEGORY region',
      'UNRELATED_CATEGORY newsletter',
    ]);
  });

  it('are found from categories alone', () => {
    const random = createRandom(1);
    const answer = (group) => 'abc'[random() < 0.9 ? group : Math.floor(3 * random())];
    const groups = times(300, (i) => i % 3);
    const { points } = encodeTable(groups.map((g) => ({ ...times(12, () => answer(g)) })));
    const { labels } = macrostateCluster({ points }, { method: 'adaptive', clusterCount: 3 });
    expect(adjustedRandIndex(groups, labels)).toBeGreaterThan(0.9);
  });
});

describe('scaling', () => {
  const random = createRandom(1);
  const values = times(400, () => normal(random));
  const encode = (column) => encodeTable(column.map((x) => ({ x }))).points.flat();

  it.each([1, 1e-200, 1e200])('standardizes a Gaussian in the unit %d', (unit) => {
    expectClose(encode(values.map((x) => unit * x)), standardize(values.map((x) => [x])).points);
  });

  it('keeps the spread of the rest beside a wild value, which stays far', () => {
    const [wild, ...rest] = encode([1e12, ...values]);
    expectClose(rest, encode(values), 0.15);
    expect(wild).toBeGreaterThan(10);
    expect(wild).toBeLessThan(50);
  });

  it('takes the logarithm of a long tail, but not of two groups', () => {
    const logged = encode(values.map((x) => Math.exp(2 * x)));
    expect(euclidean(logged, encode(values)) / Math.sqrt(values.length)).toBeLessThan(0.15);
    const groups = values.map((x, i) => x + (i % 7 ? 10 : 100));
    expectClose(encode(groups), standardize(groups.map((x) => [x])).points);
  });

  it('keeps a column that is mostly zero', () => {
    const encoded = encode(values.map((x, i) => (i % 20 ? 0 : 5 + x)));
    expect(encoded[0] - encoded[1]).toBeGreaterThan(1);
  });
});

describe('the forms of a table', () => {
  const text = csvFormat(rows);

  it.each([
    ['d3 objects with a byte-order mark', csvParse(`\ufeff${text}`)],
    ['d3 arrays', csvParseRows(text)],
    ['arrays with no header', csvParseRows(text).slice(1)],
    ['Papa Parse objects', Papa.parse(text, { header: true }).data],
    ['Papa Parse typed cells', Papa.parse(text, { header: true, dynamicTyping: true }).data],
    ['frozen rows', Object.freeze(rows.map((row) => Object.freeze({ ...row })))],
  ])('%s give the same points', (_, form) => {
    const encoded = encodeTable(form);
    expect(encoded.points).toEqual(points);
    expect(applyTransform(encoded.transform, form)).toEqual(points);
  });

  it('takes any name, repeated names and missing keys', () => {
    const odd = JSON.parse(
      '[{"__proto__":1,"toString":5},{"__proto__":4},{"toString":2,"__proto__":9}]',
    );
    const { points, transform, report } = encodeTable(odd);
    expect(report.columns.map(({ name, gaps }) => [name, gaps])).toEqual([
      ['__proto__', 0],
      ['toString', 1],
    ]);
    expect(applyTransform(viaJson(transform), odd)).toEqual(points);
    expect(
      encodeTable([
        ['a', 'a', 'a (2)'],
        [1, 2, 3],
        [4, 6, 8],
      ]).points[0],
    ).toHaveLength(3);
  });

  it('knows a header of years, and obeys the option', () => {
    const years = [
      ['land', '2019', '2020'],
      ['A', '1.5', '2'],
      ['B', '3', '7'],
    ];
    expect(encodeTable(years).points).toHaveLength(2);
    expect(encodeTable(years, { header: false }).points).toHaveLength(3);
  });

  it('keeps a point for an empty row, and warns', () => {
    const { points, report } = encodeTable(
      Papa.parse('a,b\n1,2\n3,5\n9,7\n', { header: true }).data,
    );
    expect(points[3]).toEqual(points[1]);
    expect(report.warnings).toMatchObject([{ code: 'EMPTY_ROWS' }]);
  });

  it.each(['Report,,\n,,\n', 'Who,Size,\n'])('warns of a header below %j', (title) => {
    const text = `${title}name,width,height\nA,1,2\nB,3,5\nC,9,7\nD,4,4\nE,6,1`;
    for (const header of [true, false]) {
      const { warnings } = encodeTable(Papa.parse(text, { header }).data).report;
      expect(warnings[0].code).toBe('LATE_HEADER');
    }
    const wordy = csvParse(text.replaceAll(/\n[AB],\d,\d/g, ''));
    expect(() => encodeTable(wordy, { columns: [wordy.columns[0]] })).toThrow('in the header');
  });

  it('names UTF-16 that was read as UTF-8', () => {
    const text = Buffer.from('\ufeffwidth,height\r\n1,2\r\n3,5\r\n', 'utf16le').toString();
    for (const table of [csvParse(text), Papa.parse(text).data]) {
      expectError(() => encodeTable(table), 'INVALID_VALUE', 'UTF-16');
    }
  });

  it('warns of a row of totals', () => {
    const { warnings } = encodeTable([...rows, { customer: 'Total', orders: '960' }]).report;
    expect(warnings.at(-1).message).toContain('"Total" (row 160');
  });

  it('uses the columns that are listed, or follows their types', () => {
    const used = (columns) => encodeTable(rows, { columns }).transform.columns;
    expect(used(['age', 'basket']).map(({ name }) => name)).toEqual(['age', 'basket']);
    expect(used({ age: 'ignore', orders: 'category', region: { weight: 2 } })).toMatchObject([
      { name: 'income' },
      { name: 'orders', type: 'category' },
      { name: 'basket' },
      { name: 'region', weight: 2 },
      { name: 'newsletter' },
    ]);
    expect(encodeTable([{ id: 1 }, { id: 2 }], { columns: ['id'] }).points).toEqual([[-1], [1]]);
  });

  it.each([
    ['a,b', {}, 'INVALID_INPUT', 'Parse CSV text first'],
    [[], {}, 'EMPTY_INPUT', 'no rows'],
    [[{ a: 1 }, null], {}, 'INVALID_INPUT', 'rows[1]'],
    [[['a'], [1], [2, 3]], {}, 'RAGGED_ROW', 'Row 2'],
    [Papa.parse('a\n1\n2,3', { header: true, delimiter: ',' }).data, {}, 'RAGGED_ROW', 'Row 1'],
    [csvParse('a;b\n1;2\n3;4'), {}, 'EMPTY_INPUT', 'separator'],
    [rows, { columns: ['Age'] }, 'INVALID_OPTION', '"age"'],
    [rows, { columns: { age: 'float' } }, 'INVALID_OPTION', 'columns["age"]'],
    [rows, { columns: { region: 'number' } }, 'INVALID_VALUE', 'row 0, column "region"'],
    [rows, { column: [] }, 'INVALID_OPTION', 'Unknown option'],
    [new Array(3e6), {}, 'TOO_LARGE', 'applyTransform'],
    [new Array(1e5).fill(times(1000)), {}, 'TOO_LARGE', '50,000,000'],
    [new Array(1e5).fill({ ...times(1000) }), {}, 'TOO_LARGE', '50,000,000'],
  ])('refuses bad input %#', (table, options, code, cause) => {
    expectError(() => encodeTable(table, options), code, cause);
  });
});

describe('new rows', () => {
  it('are encoded alike, one at a time, after JSON, and as arrays', () => {
    const saved = viaJson(transform);
    expect(saved).toEqual(transform);
    expect(rows.flatMap((row) => applyTransform(saved, [row]))).toEqual(points);
    expect(applyTransform(saved, rows.map(Object.values))).toEqual(points);
  });

  it('are not taken for a header that they resemble', () => {
    const unnamed = encodeTable([
      ['5', '7'],
      ['2', '9'],
      ['0', '1'],
    ]);
    expect(applyTransform(unnamed.transform, [['0', '1']])).toEqual([unnamed.points[2]]);
  });

  it('put an unseen category equally far from those that were seen', () => {
    const regions = ['Moon', 'North', 'South', 'East', 'West'];
    const full = { ...rows[0], age: 30, income: 4e4, orders: 3, basket: 50 };
    const [unseen, ...seen] = applyTransform(
      transform,
      regions.map((region) => ({ ...full, region })),
    );
    expect(new Set(seen.map((point) => euclidean(point, unseen))).size).toBe(1);
  });

  it('have their gaps filled from their own segment', () => {
    const row = { age: 45, orders: 4, basket: 400 };
    const [filled, low, high] = applyTransform(transform, [
      row,
      { ...row, income: 1e5 },
      { ...row, income: 2.2e5 },
    ]);
    expect(filled[1]).toBeGreaterThan(low[1]);
    expect(filled[1]).toBeLessThan(high[1]);
  });

  it.each([
    [[{ age: 'old' }], 'INVALID_VALUE', '"old" (row 0, column "age")'],
    [[{ age: '1,5' }], 'INVALID_VALUE', '1234.5'],
    [[{ newsletter: 'maybe' }], 'INVALID_VALUE', 'neither true nor false'],
    [[{ Age: 4, income: 5 }], 'INVALID_INPUT', 'no column "age"'],
    [[{ height: 4 }], 'INVALID_INPUT', '"height"'],
  ])('are refused as %j', (fresh, code, cause) => {
    expectError(() => applyTransform(transform, fresh), code, cause);
  });

  it('are refused by a damaged transform', () => {
    const damaged = viaJson(transform);
    damaged.columns[1].scale = 0;
    expectError(() => applyTransform(damaged, rows), 'INVALID_INPUT', 'columns[1]');
    expectError(
      () => applyTransform({ ...transform, donors: [[1]] }, rows),
      'INVALID_INPUT',
      'donors',
    );
  });
});

it(
  'gives finite points that its transform repeats, or a clear error, for any cells',
  { tags: 'slow' },
  () => {
    const kinds = [
      fc.double(),
      fc.integer({ min: 0, max: 4 }),
      fc.date(),
      fc.bigInt(),
      fc.constantFrom('a', 'B', 'yes', '1,234', '5', '0.5', '1/2/2024', '13/2/2024', '7%'),
    ];
    const stray = fc.oneof(fc.constant(null), fc.string(), fc.anything());
    const tables = fc
      .array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 4 })
      .chain((columns) => {
        const cells = columns.map((arbitrary) =>
          fc.oneof({ arbitrary, weight: 12 }, { arbitrary: stray, weight: 1 }),
        );
        return fc.array(fc.record({ ...cells }), { minLength: 1, maxLength: 40, size: 'max' });
      });
    const holds = (table) => {
      let encoded;
      try {
        encoded = encodeTable(table);
      } catch (error) {
        expect(error.message).toMatch(/No column can be used|decimal:|dateOrder:/);
        return;
      }
      expect(encoded.points.flat().every(Number.isFinite)).toBe(true);
      expectClose(applyTransform(viaJson(encoded.transform), table), encoded.points, 0);
    };
    fc.assert(fc.property(tables, holds), { seed: 1, numRuns: 500 });
  },
);
