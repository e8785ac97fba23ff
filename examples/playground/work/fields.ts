/** The columns that the user picks from, and a first guess at what they are. */
import { lacksMeasure } from '../../../src/table/cells';
import { readNumbers } from '../../../src/table/formats';
import { signOfCodes } from '../../../src/table/identifiers';
import { GLANCE_ROWS, type Sheet } from '../../../src/table/rows';
import type { Kind } from './types';

/** This many columns that differ only by a number are one vector. */
const VECTOR_LENGTH = 16;

export const LONGITUDE = /(^|[^a-z])(lon|lng|long|longitude)$|longitude/i;
export const LATITUDE = /(^|[^a-z])lat$|latitude/i;

export interface Group {
  label: string;
  names: string[];
  /** Whether it holds measurements, and whether some are negative. */
  isNumeric: boolean;
  isSigned: boolean;
}

export function groupColumns(sheet: Sheet): Group[] {
  const runs: Group[][] = [];
  let last: string | undefined;
  for (const name of sheet.names) {
    const column = sheet.column(name, GLANCE_ROWS);
    const cells = column.cells.filter((cell) => !lacksMeasure(cell));
    const values = readNumbers(column).values.filter(Number.isFinite);
    const isNumeric = 2 * values.length > cells.length && !signOfCodes(name, values, cells);
    const stem = isNumeric ? name.replace(/\d+/g, '0') : undefined;
    if (stem === undefined || stem !== last) runs.push([]);
    last = stem;
    const isSigned = values.some((value) => value < 0);
    runs[runs.length - 1].push({ label: name, names: [name], isNumeric, isSigned });
  }
  return runs.flatMap((run) => {
    if (run.length < VECTOR_LENGTH) return run;
    const names = run.map(({ label }) => label);
    const label = `${names[0]} to ${names[names.length - 1]}`;
    // A few coordinates of an embedding may keep one sign. Counts and pixels all do.
    const isSigned = 2 * run.filter((each) => each.isSigned).length > run.length;
    return { label, names, isNumeric: true, isSigned };
  });
}

/** Texts are this many letters long on average, or more. Names and codes are shorter. */
const TEXT_LENGTH = 20;

/** The column of the longest free texts, if there is one. Categories repeat, and ids are one word. */
export function textColumn(sheet: Sheet, groups: Group[]): string | undefined {
  let [best, most]: [string | undefined, number] = [undefined, TEXT_LENGTH];
  for (const { label, isNumeric } of groups) {
    if (isNumeric) continue;
    const cells = sheet.column(label, GLANCE_ROWS).cells.map(String);
    const prose = [...new Set(cells)].filter((cell) => /\p{L} \p{L}|\p{Lo}/u.test(cell));
    const length = prose.join('').length / cells.length;
    if (length >= most) [best, most] = [label, length];
  }
  return best;
}

export function guessKind(groups: Group[]): Kind {
  const numeric = groups.filter(({ isNumeric }) => isNumeric);
  const has = (pattern: RegExp) => numeric.some(({ label }) => pattern.test(label));
  if (numeric.some(({ names, isSigned }) => names.length > 1 && isSigned)) return 'embeddings';
  if (has(LONGITUDE) && has(LATITUDE)) return 'places';
  const areAxes = numeric.length > 1 && numeric.every(({ label }) => /^[xyz]$/i.test(label));
  return areAxes ? 'coordinates' : 'table';
}

/** The groups that a kind other than a table uses, until the user picks. */
export function usualGroups(groups: Group[], kind: Kind): Group[] {
  const numeric = groups.filter(({ isNumeric }) => isNumeric);
  const own =
    kind === 'places'
      ? [LONGITUDE, LATITUDE].flatMap((axis) => numeric.find((g) => axis.test(g.label)) ?? [])
      : numeric.filter(({ names }) => names.length > 1);
  return own.length > 0 ? own : numeric;
}
