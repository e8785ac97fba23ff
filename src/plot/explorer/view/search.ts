/** Finding the items and the clusters that have some words, and marking those words. */
import type { ExplorerData } from '../types';
import { make } from './dom';

/** A long cell is shown up to this many letters, of which this many come before the first match. */
const SHOWN_LETTERS = 300;
const LEAD = 60;

export function wordsIn(query: string): string[] {
  return query.toLowerCase().match(/\S+/g) ?? [];
}

export function hasAll(text: string, words: string[]): boolean {
  const lower = text.toLowerCase();
  return words.every((word) => lower.includes(word));
}

/** Returns a search for the items whose own cells hold every one of some words. */
export function itemSearch({ columns, xs }: ExplorerData): (words: string[]) => number[] {
  let texts: string[] | undefined;
  const textOf = (item: number) =>
    columns
      .map(({ cells }) => cells[item])
      .join('\n')
      .toLowerCase();
  return (words) => {
    texts ??= xs.map((_, item) => textOf(item));
    return texts.flatMap((text, item) => (words.every((word) => text.includes(word)) ? item : []));
  };
}

/** A cell, cut short around the first of the words where it is long, with each of them marked. */
export function marked(cell: string, words: string[] = []): (Node | string)[] {
  if (words.length === 0) return [excerpt(cell, 0)];
  const escaped = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(`(${escaped.join('|')})`, 'i');
  // Splitting at a pattern with a group leaves the matches in the odd places.
  const parts = excerpt(cell, cell.search(pattern)).split(pattern);
  return parts.map((part, k) => (k % 2 === 1 ? make('mark', '', part) : part));
}

/** The part of a cell that is shown, so that the letter at `place` is in it. */
function excerpt(cell: string, place: number): string {
  const start = place + LEAD > SHOWN_LETTERS ? place - LEAD : 0;
  const end = start + SHOWN_LETTERS;
  return `${start > 0 ? '…' : ''}${cell.slice(start, end)}${end < cell.length ? '…' : ''}`;
}
