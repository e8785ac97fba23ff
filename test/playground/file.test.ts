import { csvParseRows } from 'd3-dsv';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../examples/playground/file/read';
import { writeCsv } from '../../examples/playground/file/write';

const read = (file, options?) => readFile(Buffer.from(file), options);

const CLEAN = 'name,size,cost\nZoë,1.5,20\nRené,2.25,\nAnn,3,41\n';
const NAMES = ['name', 'size', 'cost'];
const ROWS = [
  ['Zoë', '1.5', '20'],
  ['René', '2.25', ''],
  ['Ann', '3', '41'],
];
const RECORDS = ROWS.map(([name, size, cost]) => ({
  name,
  size: +size,
  cost: cost ? +cost : null,
}));
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file as people save it', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': utf16(`\ufeff${CLEAN}`),
      'UTF-16, big end first': utf16(`\ufeff${CLEAN}`).swap16(),
      'UTF-16 with no mark': utf16(CLEAN),
      'mixed line ends': CLEAN.replace('\n', '\r\n').replace('20\n', '20\r'),
      'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      'JSON with last commas': JSON.stringify(RECORDS).replace(/[\]}]/g, ',\n$&'),
      'JSON below a comment': `// saved\n${JSON.stringify(RECORDS)}`,
      'a row of dashes': CLEAN.replace('\n', '\n---,-,-\n'),
      tabs: CLEAN.replaceAll(',', '\t'),
      'a declared separator': `sep=^\n${CLEAN.replaceAll(',', '^')}`,
      'spaces around cells': CLEAN.replaceAll(',', ' , '),
      'quotes after spaces': CLEAN.replace(/,([^,\n]*)/g, ', "$1"'),
      'empty rows': `\n,,\n${CLEAN.replaceAll('\n', '\n\n,,\n')}`,
      'empty columns': CLEAN.replace(/.+/g, ',$&,,'),
      'a repeated header': CLEAN.replace('Ann', 'name,size,cost\nAnn'),
      JSON: JSON.stringify(RECORDS, null, 2),
      'JSON lines': RECORDS.map((record) => JSON.stringify(record)).join('\r\n'),
      'JSON arrays': JSON.stringify([NAMES, ...ROWS]),
      'wrapped JSON': JSON.stringify({ count: 3, result: { tags: ['a'], rows: RECORDS } }),
      'JSON by column': JSON.stringify(
        Object.fromEntries(NAMES.map((name, a) => [name, ROWS.map((row) => row[a])])),
      ),
    }),
  )('is read with %s', (_, file) => {
    expect(read(file)).toMatchObject({ names: NAMES, rows: ROWS, notes: [] });
  });

  it.each([
    [`Sales; by name\n\n${CLEAN}`, 'above the table: “Sales; by name”'],
    [`Sales,,\nSaved,2024-01-02,\n,,\n${CLEAN}`, 'and 1 more'],
    [`${CLEAN}Total,6.75,61\nSource: our books\n`, 'below the table'],
    [CLEAN.replace('\n', '\n,cm,EUR\n'), 'below the header'],
    [`who,how much,how much\n${CLEAN}`, 'above the table'],
    [Buffer.from(CLEAN, 'latin1'), 'not Unicode'],
  ])('is read with a note of what was guessed, %#', (file, note) => {
    expect(read(file)).toMatchObject({
      names: NAMES,
      rows: ROWS,
      notes: [expect.stringContaining(note)],
    });
  });

  it.each([
    ['a;b\n1,5;2,5\n3,5;4\n', ['a', 'b'], ['1,5', '2,5']],
    ['1,5;2,5\n3,5;4,5\n', ['Column 1', 'Column 2'], ['1,5', '2,5']],
    ['size\n1,5\n2,25\n', ['size'], ['1,5']],
    ['a,b\n1,x;y\n2,z;w\n', ['a', 'b'], ['1', 'x;y']],
    [' 1.5  2\n-3   4e1\n', ['Column 1', 'Column 2'], ['1.5', '2']],
    ['a\tb\nr1\t1\t2\nr2\t3\t4\n', ['', 'a', 'b'], ['r1', '1', '2']],
    [',a\n0,1.5\n1,2\n', ['', 'a'], ['0', '1.5']],
    ['[m],a,a\n1,"x,\n""y""",007\n', ['[m]', 'a', 'a (2)'], ['1', 'x,\n"y"', '007']],
    ['t,v\nhi,"[1, -2]"\nho,"[3, 4]"\n', ['t', 'v.0', 'v.1'], ['hi', '1', '-2']],
    ['[[1,2],[3,4]]', ['Column 1', 'Column 2'], ['1', '2']],
    [
      '[{"__proto__":{"v":[1,NaN]},"id":12345678901234567891}]',
      ['__proto__.v.0', '__proto__.v.1', 'id'],
      ['1', 'NaN', '12345678901234567891'],
    ],
    [
      '{"features":[{"properties":{"n":"a"},"geometry":{"type":"Point","coordinates":[5,50]}}]}',
      ['n', 'longitude', 'latitude'],
      ['a', '5', '50'],
    ],
  ])('finds the columns of %j', (file, names, first) => {
    const grid = read(file);
    expect([grid.names, grid.rows[0]]).toEqual([names, first]);
  });

  it('follows the code page and the header that are chosen', () => {
    const file = Buffer.from([0xc4, 0xe0, 0x2c, 0x31, 0x0a, 0x61, 0x2c, 0x32]);
    expect(read(file, { encoding: 'windows-1251', header: true }).names).toEqual(['Да', '1']);
  });

  it.each([
    ['', 'no rows'],
    ['a,b\n', 'no rows'],
    ['a,b\n1,2\n\n3,4,5\n6,7\n', 'Row 4 has 3 cells'],
    ['a,b\n1,2\n"3,4\n5,6\n', 'Row 3 has a quotation mark'],
    ['[{"a":1},', 'not valid JSON'],
    ['{"a":1}\n{"a":}\n', 'Line 2'],
    ['PK\x03\x04…', 'Save the sheet as CSV'],
    ['\x01\0\0\x02', 'not text'],
    ['<!DOCTYPE html>', 'web page'],
    ['1\n'.repeat(200_001), 'the limit is 200,000'],
    [new Uint8Array(50_000_001), 'the limit is 50 MB'],
  ])('is refused with the cause, %#', (file, cause) => {
    expect(() => read(file)).toThrow(cause);
  });
});

describe('the download', () => {
  const written = (cells) =>
    writeCsv({ names: ['=name'], rows: cells.map((cell) => [cell]), separator: ',' }, []);
  const cellsOf = (cells) => csvParseRows(written(cells).slice(1)).map(([cell]) => cell);

  it('leaves amounts as they are', () => {
    const cells = ['-$1,170.23', '-5€', '+3%'];
    expect(cellsOf(cells).slice(1)).toEqual(cells);
  });

  it('has no cell that a spreadsheet would run', () => {
    const cells = ['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =1', '=1\n+2', '-1\n=2'];
    expect(cellsOf(cells)).toEqual(['=name', ...cells].map((cell) => `'${cell}`));
    expect(written(['a;=1+1'])).toContain('"a;=1+1"');
  });

  it('keeps numbers and other text as they are', () => {
    const cells = ['-1.5', '+3', '-1,5', '-2e-3', '007', 'a "b", c'];
    expect(cellsOf(cells).slice(1)).toEqual(cells);
  });

  it('reads back with its labels, under a name of their own', () => {
    const grid = { names: ['cluster', 'size', 'cost'], rows: ROWS, separator: ';' };
    const { names, rows } = read(writeCsv(grid, [['0', 'a', '1'], null, ['-1', '', '0']]));
    expect(names.at(-3)).toBe('cluster (2)');
    expect(rows).toEqual(
      ROWS.map((row, i) => [
        ...row,
        ...[
          ['0', 'a', '1'],
          ['', '', ''],
          ['-1', '', '0'],
        ][i],
      ]),
    );
  });
});
