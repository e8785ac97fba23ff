import { describe, expect, it } from 'vitest';
import { applyTransform, encodeTable, standardize } from '../../../src';
import { expectClose, expectError, times } from '../../helpers';

const rowsOf = (cells, name = 'x') => cells.map((cell) => ({ [name]: cell }));
const encode = (cells, options?) => encodeTable(rowsOf(cells), options);
const standard = (values) => standardize(values.map((value) => [value])).points;
const day = (text) => Date.parse(text);

describe('numbers', () => {
  it.each([
    [
      [' 1.5', '2e1 ', '+7', '-.5'],
      [1.5, 20, 7, -0.5],
    ],
    [
      ['1,234', '12.5', '1,000,000'],
      [1234, 12.5, 1e6],
    ],
    [
      ['1,234', '12,5', '3'],
      [1.234, 12.5, 3],
    ],
    [
      ['1.234', '1.200,5', '3'],
      [1234, 1200.5, 3],
    ],
    [
      ['1.234', '2.345', '7'],
      [1.234, 2.345, 7],
    ],
    [
      ['1\u202f234,5', '2 000', "3'000"],
      [1234.5, 2000, 3000],
    ],
    [
      ['1,23,456', '5,000', '20'],
      [123456, 5000, 20],
    ],
    [
      ['$1,200.50', '($300)', '-$5', '$-7', '900'],
      [1200.5, -300, -5, -7, 900],
    ],
    [
      ['12,50 €', '−3,00 €', '100 €'],
      [12.5, -3, 100],
    ],
    [
      ['１２％', '7.5 %', '100%'],
      [12, 7.5, 100],
    ],
    [
      ['70 kg', '81kg', '55.5 kg'],
      [70, 81, 55.5],
    ],
    [
      [10n, 25, '70'],
      [10, 25, 70],
    ],
  ])('reads %s', (cells, values) => {
    expectClose(encode(cells).points, standard(values));
  });

  it('settles an open column by the others, or by the option', () => {
    const rows = [
      ['a', 'b'],
      ['1.234', '0,5'],
      ['950', '1,5'],
      ['2.000', '7'],
    ];
    expectClose(encodeTable(rows, { columns: ['a'] }).points, standard([1234, 950, 2000]));
    expectClose(encode(['1,234', '2', '5'], { decimal: ',' }).points, standard([1.234, 2, 5]));
  });

  it('warns where it takes commas for thousands by the size of the rest', () => {
    const { points, report } = encode(['1,234', '950', '2,500']);
    expectClose(points, standard([1234, 950, 2500]));
    expect(report.warnings).toMatchObject([{ code: 'AMBIGUOUS_NUMBERS', column: 'x' }]);
  });

  it.each([
    [['2', '1,234', '5'], '"1,234" (row 1, column "x") may be 1234 or 1.234'],
    [['950', '1.234', '2.500'], '"1.234" (row 1, column "x") may be'],
    [['1.5', '2,5', '3,5'], 'differ in their decimal mark'],
  ])('refuses %s', (cells, cause) => {
    expectError(() => encode(cells), 'INVALID_VALUE', cause, "decimal: ','");
  });

  it.each(['12x', '<5', Infinity, '#oops', { a: 1 }])(
    'takes a stray %s as a gap, and warns',
    (stray) => {
      const cells = [3, 8, stray, 1, 20, 9.5];
      const { points, transform, report } = encode(cells);
      expect(report.columns[0]).toMatchObject({ type: 'number', gaps: 1 });
      expect(report.warnings[0].message).toContain('(row 2, column "x")');
      expect(applyTransform(transform, rowsOf(cells))).toEqual(points);
    },
  );

  it('does not mix units', () => {
    const rows = ['900', '1.2k', '3.5k', '2M', '7k', '40'].map((x, y) => ({ x, y }));
    const { columns, warnings } = encodeTable(rows).report;
    expect(columns[0].type).toBe('ignored');
    expect(warnings[0].message).toContain('several units');
  });

  it.each(['', ' ', 'NA', 'n/a', 'NaN', 'NULL', 'None', '-', '?', '#DIV/0!', null, undefined, NaN])(
    'takes %j as a gap',
    (gap) => {
      const rows = [1.5, gap, 4, 9].map((x, y) => ({ x, y }));
      const { columns, warnings } = encodeTable(rows).report;
      expect([columns[0].type, columns[0].gaps, warnings]).toEqual(['number', 1, []]);
    },
  );
});

describe('dates', () => {
  const days = standard(['2024-02-01', '2024-03-25', '2023-12-05'].map(day));

  it.each([
    [['2024-02-01', '2024/3/25', new Date('2023-12-05')]],
    [['01/02/2024', '25/03/2024', '5/12/23']],
    [['02/01/2024', '03/25/2024', '12/5/2023']],
    [['01.02.2024', '25.03.2024', '05.12.2023']],
    [['1 Feb 2024', 'March 25th, 2024', '05-Dec-23']],
    [['2024-02-01T01:00:00+01:00', '2024-03-25 12:00 AM', 'Tue, 05 Dec 2023 00:00:00 GMT']],
  ])('reads %s', (cells) => {
    const { points, report } = encode(cells);
    expect(report.columns[0].type).toBe('date');
    expectClose(points, days);
  });

  it('reads times of day', () => {
    const { points } = encode(['9:30', '1:15 pm', '23:00:00']);
    const hours = points.map(([x, y]) => (24 + (12 * Math.atan2(y, x)) / Math.PI) % 24);
    expectClose(hours, [9.5, 13.25, 23]);
  });

  it('refuses an order that is open or mixed, until it is given', () => {
    const cells = ['01/02/2024', '03/04/2024', '05/01/2024'];
    expectError(() => encode(cells), 'INVALID_VALUE', '"01/02/2024" (row 0', 'dateOrder');
    expectError(() => encode(['25/03/2024', '03/25/2024']), 'INVALID_VALUE', 'row 1', 'dateOrder');
    expectClose(
      encode(cells, { dateOrder: 'month-first' }).points,
      standard(['2024-01-02', '2024-03-04', '2024-05-01'].map(day)),
    );
  });

  it('takes an impossible date as a gap', () => {
    const cells = [...times(8, (k) => `2023-02-1${k}`), '2023-02-30', new Date(NaN)];
    expect(encode(cells).report.columns[0].gaps).toBe(2);
  });
});

describe('the type of a column', () => {
  const scattered = (i) => (i * i * 7919) % 1013;

  it.each([
    ['ignored', 'n', (i) => 500 + ((i * 7) % 60)],
    ['ignored', 'invoice', (i) => 1000 + 10 * i + (i % 3)],
    ['ignored', 'customerId', scattered],
    ['ignored', 'account', (i) => 4_000_000_000 + 977 * scattered(i)],
    ['ignored', 'area', (i) => `0${1000 + scattered(i)}`],
    ['ignored', 'name', (i) => `Person ${i}`],
    ['ignored', 'comment', (i) => (i % 10 ? `It came on day ${i}, late.` : 'Fine')],
    ['ignored', 'remark', (i) => (i % 20 ? `Call ${i}` : '01/02/2024')],
    ['category', 'size', (i) => ['S', 'M', 'L', 'XL', '1.5', '2,5'][i % 6]],
    ['ignored', 'same', () => '7'],
    ['ignored', 'rounding', (i) => (i % 2 ? 0.3 : 0.1 + 0.2)],
    ['ignored', 'rare', (i) => (i % 9 ? '' : i / 2)],
    ['ignored', 'tags', (i) => [i]],
    ['category', 'store_id', (i) => 10 + (i % 4)],
    ['category', 'area', (i) => ['02134', '90210', '10001'][i % 3]],
    ['category', 'children', (i) => ['0', '1', '2', '3+'][i % 4]],
    ['category', 'plan', (i) => ['None', 'constructor', '__proto__'][i % 3]],
    ['boolean', 'member', (i) => ['Yes', 'no', true, 'FALSE'][i % 4]],
    ['boolean', 'flag', (i) => i % 2],
    ['number', 'paid', scattered],
    ['number', 'heat index', scattered],
    ['number', 'sorted', (i) => Math.round(1.2 ** (i + 20))],
    ['number', 'rating', (i) => 1 + (i % 5)],
  ])('is %s for %s', (type, name, cell) => {
    const rows = times(60, (i) => ({ [name]: cell(i), other: Math.sin(i) }));
    expect(encodeTable(rows).report.columns[0].type).toBe(type);
  });

  it('joins categories that differ in case, spacing or composition', () => {
    const { points } = encode(['São Paulo', ' são  paulo'.normalize('NFD'), 'Rio', 'RIO']);
    expect([points[0], points[2]]).toEqual([points[1], points[3]]);
    expect(points[0]).not.toEqual(points[2]);
  });
});
