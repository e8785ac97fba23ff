import { expect, it } from 'vitest';
import { describeClusters } from '../../src/describe/describe';

const halves = (size: number) => ({
  labels: Array.from({ length: size }, (_, i) => +(i >= size / 2)),
  clusterCount: 2,
});

it('finds phrases, leaves out shared words, and keeps known names', () => {
  const texts = ['my credit card', 'lost my Credit Card', 'my flight', 'book my flight'];
  const [cards, flights] = describeClusters({ ...halves(4), names: [null, 'travel'] }, { texts });
  expect(cards).toMatchObject({ size: 2, name: 'credit card' });
  expect(flights.name).toBe('travel');
});

it('gives no cluster the known name of another, whichever comes first', () => {
  const texts = ['refund', 'refund', 'money back', 'money back'];
  const namesOf = (names: (string | null)[], texts: string[]) =>
    describeClusters({ ...halves(4), names }, { texts }).map(({ name }) => name);
  expect(namesOf([null, 'refund'], texts)).toEqual(['refund (2)', 'refund']);
  expect(namesOf(['refund', null], [...texts].reverse())).toEqual(['refund', 'refund (2)']);
});

it('segments Chinese', () => {
  const texts = ['今天天气很好', '明天的天气', '播放音乐', '我喜欢音乐'];
  expect(describeClusters(halves(4), { texts }).map(({ name }) => name)).toEqual(['天气', '音乐']);
});

it('gives traits in units, and none for a column that does not differ', () => {
  const rows = halves(80).labels.map((c, i) => ({
    fee: c ? '$60' : '$20',
    plan: 'ab'[c],
    coin: i % 2,
  }));
  expect(describeClusters(halves(80), { rows })[1].traits.map(({ text }) => text)).toEqual([
    'fee about $60 ($40 overall)',
    'plan: 100% b (50% overall)',
  ]);
});

it('starts the examples at the medoid, and skips copies', () => {
  const points = [0, 0, 0, 1, 10, 11, 11, 12].map((x) => [x]);
  const [{ examples }] = describeClusters(halves(8), { input: { points } });
  expect(examples).toEqual([0, 3]);
});

it('asks a metric about each pair once', () => {
  let calls = 0;
  const metric = (a: number, b: number) => (calls++, Math.abs(a - b));
  describeClusters(halves(6), { input: { items: [0, 1, 2, 10, 11, 12], metric } });
  expect(calls).toBe(15);
});

it('refuses sources of another length', () => {
  expect(() => describeClusters(halves(4), { input: { points: [[0]] } })).toThrow(/4 labels/);
  expect(() => describeClusters(halves(4), { texts: ['a'] })).toThrow(/4 texts/);
  expect(() => describeClusters(halves(4), { rows: [{ a: 1 }] })).toThrow(/4 labels/);
});

it('segments Japanese, and leaves out particles', () => {
  const texts = ['今日の天気は', '明日の天気を教えて', '音楽を再生して', '好きな音楽は'];
  expect(describeClusters(halves(4), { texts }).map(({ name }) => name)).toEqual(['天気', '音楽']);
});

it('takes no chance difference for a trait', () => {
  const rows = halves(20).labels.map((c, i) => ({ side: i % 10 < (c ? 7 : 3) ? 'left' : 'right' }));
  expect(describeClusters(halves(20), { rows }).flatMap(({ traits }) => traits)).toEqual([]);
});

it('takes more traits where names would be equal, and does not name a cluster for a minority', () => {
  const labels = Array.from({ length: 400 }, (_, i) => i % 4);
  const rows = labels.map((c, i) => ({
    a: c < 2 ? 'p' : 'q',
    b: c < 2 ? 'r' : 's',
    c: c < 2 ? ['t', 'u'][c] : c === 2 && i < 160 ? 'v' : ['t', 'u'][(i >> 2) % 2],
  }));
  const names = describeClusters({ labels, clusterCount: 4 }, { rows }).map(({ name }) => name);
  expect(names[2]).toBe('a: q, c: 40% v');
  expect(new Set(names).size).toBe(4);
  expect(names.join()).not.toMatch('(2)');
});
