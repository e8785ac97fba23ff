import { afterEach, expect, test, vi } from 'vitest';
import { keyOf, wordReader } from '../../../src/encode/text/words';

function wordsOf(text) {
  const words = [];
  wordReader()(text, (word) => words.push(word));
  return words;
}

afterEach(() => vi.unstubAllGlobals());

test.each([
  "C++ C# .NET node.js wi-fi t-shirt don't AT&T user_id",
  'error 404 costs 1,200.50 at 10:30',
  '🎂 😡 ⚽ 🇳🇿 👩‍💻 ❤️',
  'नमस्ते दुनिया مرحبا 안녕하세요 Größe',
])('words stay as they are written: %s', (text) => {
  expect(wordsOf(text)).toEqual(text.split(' '));
});

test('punctuation and entities are no part of a word', () => {
  expect(wordsOf('(Late), "again"... end.Next a+b &amp; x™')).toEqual([
    'Late',
    'again',
    'end',
    'Next',
    'a',
    'b',
    'x',
  ]);
});

test('scripts with no spaces are divided, and Thai keeps its vowel', () => {
  expect(wordsOf('今天iPhone天气')).toEqual(['今天', 'iPhone', '天气']);
  expect(wordsOf('บริษัทมีกำไร')).toContain('กำไร');
});

test.each([
  ['İade', 'iade', 'IADE'],
  ['café', 'cafe\u0301', 'CAFÉ'],
  ['refund', 'ｒｅｆｕｎｄ', 'Refund’s'],
  ['Straße', 'STRASSE', 'strasse'],
])('%s, %s and %s are one word', (...spellings) => {
  expect(new Set(spellings.flatMap(wordsOf).map(keyOf)).size).toBe(1);
});

test('the segmenter, whose time is quadratic, never gets a long run', () => {
  const segment = vi.spyOn(Intl.Segmenter.prototype, 'segment');
  const text = '今天天气很好'.repeat(2000);
  expect(wordsOf(text).join('')).toBe(text);
  expect(Math.max(...segment.mock.calls.map(([run]) => run.length))).toBeLessThan(500);
  segment.mockRestore();
});

test('with no Intl.Segmenter, each ideograph is a word', () => {
  vi.stubGlobal('Intl', {});
  expect(wordsOf('天气 is good')).toEqual(['天', '气', 'is', 'good']);
});
