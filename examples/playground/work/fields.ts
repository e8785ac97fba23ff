/** The columns that the user picks from, and a first guess at what they are. */
import { lacksMeasure } from '../../../src/encode/table/cells';
import { readNumbers } from '../../../src/encode/table/formats';
import { signOfCodes } from '../../../src/encode/table/identifiers';
import { GLANCE_ROWS, type Sheet } from '../../../src/encode/table/rows';
import type { Kind } from './types';

/** This many columns that differ only by a number are one vector. */
const VECTOR_LENGTH = 16;

export const LONGITUDE = /(^|[^a-z])(lon|lng|long|longitude)$|longitude/i;
export const LATITUDE = /(^|[^a-z])lat$|latitude/i;

export interface Group {
  label: string;
  names: string[];
  /** Whether it holds measurements. */
  isNumeric: boolean;
  /** Whether some of them are negative. */
  isSigned: boolean;
}

export function groupColumns(sheet: Sheet): Group[] {
  const runs: Group[][] = [];
  let lastStem: string | undefined;
  for (const name of sheet.names) {
    const group = groupOfColumn(sheet, name);
    const stem = group.isNumeric ? name.replace(/\d+/g, '0') : undefined;
    if (stem !== undefined && stem === lastStem) runs[runs.length - 1].push(group);
    else runs.push([group]);
    lastStem = stem;
  }
  return runs.flatMap((run) => (run.length < VECTOR_LENGTH ? run : groupOfVector(run)));
}

function groupOfColumn(sheet: Sheet, name: string): Group {
  const column = sheet.column(name, GLANCE_ROWS);
  const cells = column.cells.filter((cell) => !lacksMeasure(cell));
  const values = readNumbers(column).values.filter(Number.isFinite);
  const isNumeric = 2 * values.length > cells.length && !signOfCodes(name, values, cells);
  const isSigned = values.some((value) => value < 0);
  return { label: name, names: [name], isNumeric, isSigned };
}

function groupOfVector(run: Group[]): Group {
  const names = run.map(({ label }) => label);
  const label = `${names[0]} to ${names[names.length - 1]}`;
  // Most coordinates of an embedding have negative values, whereas counts and pixels have none.
  const isSigned = 2 * run.filter((each) => each.isSigned).length > run.length;
  return { label, names, isNumeric: true, isSigned };
}

/** Texts are this many letters long on average, or more. Names and codes are shorter. */
const TEXT_LENGTH = 20;

/** Beside several measurements, texts are a file's main content only if they fill this share of it. */
const MAIN_SHARE = 2 / 3;

/** A column, and the mean length of its free texts. Categories repeat, and ids are one word, so neither counts. */
interface Prose {
  name: string;
  length: number;
}

export function longestProse(sheet: Sheet, groups: Group[]): Prose | undefined {
  const columns = groups.filter(({ isNumeric }) => !isNumeric);
  const measured = columns.map(({ label: name }) => {
    const cells = glanceAt(sheet, name).filter((cell) => cell !== '');
    const prose = [...new Set(cells)].filter((cell) => /\p{L} \p{L}|\p{Lo}/u.test(cell));
    return { name, length: lengthOf(prose) / cells.length };
  });
  return measured.filter(({ length }) => length > 0).sort((a, b) => b.length - a.length)[0];
}

/** The column that clusters are named from, if there is one. */
export function textColumn(prose: Prose | undefined): string | undefined {
  return prose && prose.length >= TEXT_LENGTH ? prose.name : undefined;
}

function glanceAt(sheet: Sheet, name: string): string[] {
  return sheet.column(name, GLANCE_ROWS).cells.map(String);
}

/** An ideograph says about as much as two letters. */
function lengthOf(texts: string[]): number {
  return texts.join('').replace(/\p{sc=Han}/gu, '  ').length;
}

function isMostlyText(sheet: Sheet, groups: Group[], prose: Prose): boolean {
  const measurements = groups.filter(({ isNumeric }) => isNumeric).length;
  // Short texts count where the file has nothing else, but perhaps an id.
  if (measurements === 0 && groups.length <= 2) return true;
  if (prose.length < TEXT_LENGTH) return false;
  const lengthIn = (names: string[]) => lengthOf(names.flatMap((name) => glanceAt(sheet, name)));
  return measurements <= 1 || lengthIn([prose.name]) > MAIN_SHARE * lengthIn(sheet.names);
}

export function guessKind(sheet: Sheet, groups: Group[], prose: Prose | undefined): Kind {
  const numeric = groups.filter(({ isNumeric }) => isNumeric);
  const has = (pattern: RegExp) => numeric.some(({ label }) => pattern.test(label));
  if (numeric.some(({ names, isSigned }) => names.length > 1 && isSigned)) return 'embeddings';
  if (has(LONGITUDE) && has(LATITUDE)) return 'places';
  const areAxes = numeric.length > 1 && numeric.every(({ label }) => /^[xyz]$/i.test(label));
  if (areAxes) return 'coordinates';
  return prose && isMostlyText(sheet, groups, prose) ? 'texts' : 'table';
}

/** The groups that a kind other than a table uses, until the user picks. */
export function usualGroups(groups: Group[], kind: Kind, prose: Prose | undefined): Group[] {
  if (kind === 'texts') return groups.filter(({ label }) => label === prose?.name);
  const numeric = groups.filter(({ isNumeric }) => isNumeric);
  const own =
    kind === 'places'
      ? [LONGITUDE, LATITUDE].flatMap((axis) => numeric.find(({ label }) => axis.test(label)) ?? [])
      : numeric.filter(({ names }) => names.length > 1);
  return own.length > 0 ? own : numeric;
}
