/** From a file's cells and the user's choices to what is clustered. */
import {
  encodeTable,
  encodeTexts,
  type EncodedTable,
  type Metric,
  type TableOptions,
} from '../../../src';
import { readSheet, type Sheet } from '../../../src/encode/table/rows';
import type { Grid } from '../file/types';
import {
  groupColumns,
  guessKind,
  longestProse,
  textColumn,
  usualGroups,
  type Group,
} from './fields';
import { readPoints } from './points';
import type { Choices, Field, Outline } from './types';
import { placesNote, tableNote, textsNote, topicsNote, unmatchedNote, withControls } from './words';

export interface Prepared {
  input: { points: number[][]; metric?: Metric };
  /** The names of the coordinates, where they are the user's own. */
  axes: string[] | null;
  rowOf: number[];
  notes: string[];
  columnNotes?: string[];
  /** The columns that are worth showing beside an item: all but the vectors. */
  shown: string[];
  /** The one among them that holds free texts. */
  text?: string;
  /** The texts that were clustered, which may be several columns joined. */
  texts?: string[];
}

/** `onOutline` hears of the columns before any error, so that the user can pick others. */
export function prepare(
  grid: Grid,
  choices: Choices,
  onOutline: (outline: Outline) => void,
  onProgress?: (fraction: number) => void,
): Prepared {
  const table = [grid.names, ...grid.rows];
  const sheet = readSheet(table, () => null);
  const groups = groupColumns(sheet);
  const prose = longestProse(sheet, groups);
  const { picks, decimal, kind = guessKind(sheet, groups, prose) } = choices;
  const usual = new Set(kind === 'table' ? groups : usualGroups(groups, kind, prose));
  const used = groups.filter((group) => picks.get(group.label) ?? usual.has(group));
  const shown = groups.flatMap(({ names }) => (names.length === 1 ? names : []));
  const isUsed = new Set(used);
  const fields = groups.map((group) => fieldOf(group, isUsed.has(group)));
  onOutline({ kind, fields });
  if (used.length === 0) throw new Error('Pick at least one column.');
  if (kind === 'texts') return prepareTexts(sheet, used, shown, onProgress);
  const text = textColumn(prose);
  if (kind === 'table') {
    const loneText = used.some(({ isNumeric }) => isNumeric) ? undefined : text;
    const encoded = encodePicked(table, groups, choices, loneText);
    onOutline({ kind, fields: fieldsAsEncoded(fields, groups, encoded) });
    return { ...preparedTable(encoded), shown, text };
  }
  const read = readPoints(sheet, used, kind, decimal);
  const idle = groups.filter((group) => group.isNumeric && !isUsed.has(group));
  if (kind === 'places' && idle.length > 0) {
    read.notes.push(placesNote(idle.map(({ label }) => label)));
  }
  return { ...read, shown, text };
}

function fieldOf({ label, names }: Group, isUsed: boolean): Field {
  return { label, isUsed, note: names.length > 1 ? `${names.length} columns.` : '' };
}

/** @param loneText A column of texts with no measurement in use beside it. It is suggested if no column is usable. */
function encodePicked(
  table: string[][],
  groups: Group[],
  choices: Choices,
  loneText: string | undefined,
): EncodedTable {
  const { picks, decimal, dateOrder } = choices;
  const columns: TableOptions['columns'] = Object.fromEntries(
    groups
      .filter(({ label }) => picks.has(label))
      .flatMap(({ label, names }) => names.map((name) => [name, picks.get(label) ? {} : 'ignore'])),
  );
  try {
    return encodeTable(table, { columns, decimal, dateOrder, header: true });
  } catch (cause) {
    if (loneText !== undefined && /no (usable )?column/i.test(String(cause))) {
      throw new Error(textsNote(loneText), { cause });
    }
    throw cause;
  }
}

/** The fields with what the encoding made of them, since it leaves out columns that it cannot use. */
function fieldsAsEncoded(fields: Field[], groups: Group[], { report }: EncodedTable): Field[] {
  const reports = new Map(report.columns.map((column) => [column.name, column]));
  return fields.map((field, k) => {
    const { names } = groups[k];
    const isUsed = names.some((name) => reports.get(name)?.type !== 'ignored');
    const hasOwnNote = names.length === 1 && field.isUsed;
    const note = hasOwnNote ? withControls(reports.get(names[0])?.note ?? '') : field.note;
    return { ...field, isUsed, note };
  });
}

function preparedTable({ points, report }: EncodedTable): Omit<Prepared, 'shown'> {
  return {
    input: { points },
    axes: report.columns.flatMap(({ name, coordinates }) =>
      coordinates.map(() => `${name} (scaled)`),
    ),
    rowOf: points.map((_, i) => i),
    notes: report.warnings.filter(({ column }) => column === null).map(tableNote),
    columnNotes: report.warnings.filter(({ column }) => column !== null).map(tableNote),
  };
}

function prepareTexts(
  sheet: Sheet,
  used: Group[],
  shown: string[],
  onProgress?: (fraction: number) => void,
): Prepared {
  const names = used.flatMap((group) => group.names);
  const columns = names.map((name) => sheet.column(name).cells);
  const texts = columns[0].map((_, i) =>
    columns
      .map((cells) => cells[i])
      .join('\n')
      .trim(),
  );
  const input = encodeTexts(texts, { onProgress: ({ fraction }) => onProgress?.(fraction) });
  const notes = shown.length > 1 ? [topicsNote(names)] : [];
  if (input.unmatched.length > 0) notes.push(unmatchedNote(input.unmatched.length));
  const text = names.length === 1 ? names[0] : undefined;
  return { input, axes: null, rowOf: texts.map((_, i) => i), notes, shown, text, texts };
}
