import { expect, it } from 'vitest';
import { readFile } from '../../examples/playground/file/read';
import { writeCsv } from '../../examples/playground/file/write';
import { analyse } from '../../examples/playground/work/analyse';
import { prepare } from '../../examples/playground/work/prepare';
import { withControls } from '../../examples/playground/work/words';
import { SUBJECTS } from '../../fixtures/texts';
import { blobs, times } from '../helpers';

function open(text, choices = {}) {
  const grid = readFile(Buffer.from(text));
  let outline;
  const prepared = prepare(grid, { picks: new Map(), ...choices }, (each) => (outline = each));
  return { grid, prepared, outline };
}

it('takes places longitude first, and leaves out a row with no place', () => {
  const { prepared, outline } = open('Lat;Lng;depth\n50,5;4;1\n;5;2\n51;-3,25;3\n');
  expect(outline.kind).toBe('places');
  expect(prepared.input).toEqual({
    points: [
      [4, 50.5],
      [-3.25, 51],
    ],
    metric: 'haversine',
  });
  expect(prepared.rowOf).toEqual([0, 2]);
  expect(prepared.notes[0]).toContain('row 2');
});

it('takes a long vector as one field of embeddings', () => {
  const records = times(30, (i) => ({
    text: `t${i}`,
    age: i / 2,
    v: times(20, (a) => Math.sin(i + a)),
  }));
  const { prepared, outline } = open(JSON.stringify(records));
  expect(outline.fields.map(({ label, isUsed }) => [label, isUsed])).toEqual([
    ['text', false],
    ['age', false],
    ['v.0 to v.19', true],
  ]);
  expect(prepared.input).toEqual({ points: records.map(({ v }) => v), metric: 'cosine' });
});

it('follows the columns that are picked', () => {
  const text = 'id,a,b\n1,5,7\n2,6,9\n3,9,8\n';
  const used = (picks) =>
    open(text, { picks: new Map(picks) }).outline.fields.map((field) => field.isUsed);
  expect(used([])).toEqual([false, true, true]);
  expect(
    used([
      ['id', true],
      ['a', false],
    ]),
  ).toEqual([true, false, true]);
});

it.each([
  ['a,b\n01/02/2024,1\n03/04/2024,2\n', 'Choose the order of dates'],
  ['a;b\n1,234;1\n2;2\n', 'Choose the decimal mark'],
])('points to a control where %j is open', (text, remedy) => {
  let message = '';
  try {
    open(text);
  } catch (error) {
    message = error.message;
  }
  expect(withControls(message)).toContain(remedy);
});

it.each(['adaptive', 'paper'])(
  'picks typical items from each cluster of each level, under %s',
  { tags: 'slow' },
  (method) => {
    const { points } = blobs([40, 30, 20]);
    const { grid, prepared } = open(['x,y', ...points].join('\n'));
    const { result, data } = analyse(grid, prepared, { method }, () => {});
    expect(result.clusterCount).toBe(3);
    const byX = (xs) => times(90, (i) => i).sort((a, b) => xs[a] - xs[b]);
    expect(byX(data.xs)).toEqual(byX(points.map(([x]) => x)));
    result.levels.forEach(({ labels, clusterCount }, k) => {
      const found = data.levels[k].clusters.map(({ examples: items }) => [
        ...new Set(items.map((item) => labels[item])),
      ]);
      expect(found).toEqual(times(clusterCount, (cluster) => [cluster]));
    });
  },
);

const VECTORS = times(30, (i) =>
  times(20, (k) => (k < 3 ? 0.5 : +Math.sin(i * 20 + k + 0.5).toFixed(3))),
);
const sentence = (i) => `please tell me about order number ${i}`;

it.each([
  ['a list in a cell', ['text,v', ...VECTORS.map((v, i) => `${sentence(i)},"[${v}]"`)].join('\n')],
  ['a Postgres array', ['text,v', ...VECTORS.map((v, i) => `${sentence(i)},"{${v}}"`)].join('\n')],
  ['JSON', JSON.stringify(VECTORS.map((v, i) => ({ text: sentence(i), v })))],
])('takes %s as embeddings, though some never change sign, and writes one column', (_, file) => {
  const { grid, prepared, outline } = open(file);
  expect(outline.kind).toBe('embeddings');
  expect(prepared.input.points).toEqual(VECTORS);
  expect(prepared.text).toBe('text');
  expect(writeCsv(grid, []).split('\r\n')[0]).toBe('\ufefftext,v,cluster,name,strength');
});

const TEXTS = SUBJECTS.English.flat();

it.each([
  ['a list of lines', TEXTS.join('\r\n'), ['Text']],
  [
    'a column with a name',
    ['message', ...TEXTS.map((text) => `"${text}"`)].join('\n'),
    ['message'],
  ],
  ['a list in JSON', JSON.stringify(TEXTS), ['value']],
  [
    'tickets with an id, a time and a priority',
    [
      'id,created,priority,text',
      ...TEXTS.map((text, i) => `${i},2024-05-${10 + i} 09:30:00,${i % 3},${text}`),
    ].join('\n'),
    ['text'],
  ],
])('opens %s as topics', (_, file, columns) => {
  const { grid, prepared, outline } = open(file);
  expect(outline.kind).toBe('texts');
  expect(outline.fields.filter(({ isUsed }) => isUsed).map(({ label }) => label)).toEqual(columns);
  const { data } = analyse(grid, prepared, { method: 'adaptive' }, () => {});
  const names = data.levels[data.chosen].clusters.map(({ name }) => name.split(',')[0]);
  expect(names).toEqual(['refund', 'parcel', 'password']);
});

it('keeps the commas and quotation marks of a list of lines', () => {
  const lines = [
    '"Late" is what I call it, sadly',
    'Yes, no, maybe so',
    'It cost 1,200 in all',
    'Well, it broke',
  ];
  expect(open(lines.join('\n')).prepared.texts).toEqual(lines);
});

it('joins the columns of text that are picked, and points to texts where a table has nothing else', () => {
  const file = ['subject,body', ...TEXTS.map((text, i) => `no ${i},${text}`)].join('\n');
  const { prepared } = open(file, { picks: new Map([['subject', true]]) });
  expect(prepared.texts[1]).toBe(`no 1\n${TEXTS[1]}`);
  expect(() => open(file, { kind: 'table' })).toThrow(/“body” holds texts.*Choose “Texts”/);
});

it('keeps a table of measurements a table, although it has a column of names', () => {
  const rows = times(
    30,
    (i) => `Mrs Jane Marie Example the ${i}th,${20 + i / 2},${(i * 7.3) % 50},${i % 4}.25`,
  );
  expect(open(['name,age,fare,weight', ...rows].join('\n')).outline.kind).toBe('table');
});

it('says which numbers places leave out', () => {
  const { prepared } = open('lat,lon,revenue\n50.5,4,10.5\n51,3,7.25\n');
  expect(prepared.notes[0]).toMatch(/place alone, without “revenue”/);
});
