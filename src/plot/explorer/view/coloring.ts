/** A colour for each item, by its cluster or by a column. */
import { colorOf } from '../../colors';
import type { TextColumn } from '../types';

export interface Coloring {
  colors: string[];
  /** Each item's place among the colours. */
  shades: number[];
  legend: [color: string, text: string][];
}

const NO_VALUE = '#aaaaaa';

/** Steps of viridis, short of its yellow, which is too faint on white. */
const RAMP = ['#440154', '#443983', '#31688e', '#21918c', '#35b779', '#90d743'];

/** Beyond this many values, colours are too alike to show anything. */
const MOST_VALUES = 200;

export function byCluster(labels: number[], count: number): Coloring {
  const colors = [NO_VALUE, ...Array.from({ length: count }, (_, label) => colorOf(label))];
  return { colors, shades: labels.map((label) => label + 1), legend: [] };
}

/** A column goes by quantile if most of its distinct cells are numbers, and they outnumber the ramp's steps. */
export function byColumn({ cells }: TextColumn): Coloring {
  const counts = new Map<string, number>();
  for (const cell of cells) if (cell.trim()) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const numerals = [...counts.keys()].filter((cell) => Number.isFinite(Number(cell))).length;
  const isNumeric = numerals > RAMP.length && 2 * numerals > counts.size;
  return isNumeric ? byQuantile(cells) : byCategory(cells, counts);
}

/** With even steps, a long tail would leave all the other values in one colour. */
function byQuantile(cells: string[]): Coloring {
  const values = cells.map((cell) => (cell.trim() ? Number(cell) : NaN));
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const quantiles = RAMP.map((_, k) => sorted[Math.floor((k * sorted.length) / RAMP.length)]);
  const floors = [...new Set(quantiles)];
  const shades = values.map((value) => floors.filter((floor) => value >= floor).length);
  const keys: Coloring['legend'] = floors.map((floor, k) => [RAMP[k], `from ${floor}`]);
  return keyed(shades, keys, 'no number');
}

function byCategory(cells: string[], counts: Map<string, number>): Coloring {
  // Where there are too many values to colour, one that occurs once is not taken for a category.
  const common = [...counts]
    .filter(([, count]) => count > 1 || counts.size <= MOST_VALUES)
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_VALUES);
  const shadeOf = new Map(common.map(([cell], k) => [cell, k + 1]));
  const shades = cells.map((cell) => shadeOf.get(cell) ?? 0);
  const keys: Coloring['legend'] = common.map(([cell], k) => [colorOf(k), cell]);
  return keyed(shades, keys, 'other or empty');
}

/** Shade 0 is for the items that have none of the keys. */
function keyed(shades: number[], keys: Coloring['legend'], rest: string): Coloring {
  const legend: Coloring['legend'] = shades.includes(0) ? [...keys, [NO_VALUE, rest]] : keys;
  return { colors: [NO_VALUE, ...keys.map(([color]) => color)], shades, legend };
}
