/** From a file's cells and the user's choices to what is clustered. */
import { encodeTable, encodeTexts, type Metric, type TableOptions } from '../../../src';
import { readNumbers, refuseDoubt, usualMark } from '../../../src/encode/table/formats';
import { readSheet, type Sheet } from '../../../src/encode/table/rows';
import type { Grid } from '../file/types';
import {
  groupColumns,
  guessKind,
  LATITUDE,
  LONGITUDE,
  longestProse,
  textColumn,
  usualGroups,
  type Group,
} from './fields';
import type { Choices, Kind, Outline } from './types';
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
  const { picks, decimal, dateOrder, kind = guessKind(sheet, groups, prose) } = choices;
  const usual = new Set(kind === 'table' ? groups : usualGroups(groups, kind, prose));
  const used = groups.filter((group) => picks.get(group.label) ?? usual.has(group));
  const shown = groups.flatMap(({ names }) => (names.length === 1 ? names : []));
  const isUsed = new Set(used);
  const fields = groups.map((group) => ({
    label: group.label,
    isUsed: isUsed.has(group),
    note: group.names.length > 1 ? `${group.names.length} columns.` : '',
  }));
  onOutline({ kind, fields });
  if (used.length === 0) throw new Error('Pick at least one column.');
  if (kind === 'texts') return prepareTexts(sheet, used, shown, onProgress);
  const text = textColumn(prose);
  if (kind !== 'table') {
    const read = readPoints(sheet, used, kind, decimal);
    const idle = groups.filter((group) => group.isNumeric && !isUsed.has(group));
    if (kind === 'places' && idle.length > 0)
      read.notes.push(placesNote(idle.map(({ label }) => label)));
    return { ...read, shown, text };
  }

  const columns: TableOptions['columns'] = Object.fromEntries(
    groups.flatMap(({ label, names }) =>
      picks.has(label) ? names.map((name) => [name, picks.get(label) ? {} : 'ignore']) : [],
    ),
  );
  let encoded;
  try {
    encoded = encodeTable(table, { columns, decimal, dateOrder, header: true });
  } catch (cause) {
    const isTextAlone = text !== undefined && !used.some(({ isNumeric }) => isNumeric);
    throw isTextAlone && /no (usable )?column/i.test(String(cause))
      ? new Error(textsNote(text), { cause })
      : cause;
  }
  const { points, report } = encoded;
  const reports = new Map(report.columns.map((column) => [column.name, column]));
  groups.forEach(({ names }, k) => {
    fields[k].isUsed = names.some((name) => reports.get(name)?.type !== 'ignored');
    if (names.length === 1 && isUsed.has(groups[k]))
      fields[k].note = withControls(reports.get(names[0])?.note ?? '');
  });
  onOutline({ kind, fields });
  const scaled = report.columns.flatMap(({ name, coordinates }) =>
    coordinates.map(() => `${name} (scaled)`),
  );
  const rowOf = points.map((_, i) => i);
  return {
    input: { points },
    axes: scaled,
    rowOf,
    notes: report.warnings.filter(({ column }) => column === null).map(tableNote),
    columnNotes: report.warnings.filter(({ column }) => column !== null).map(tableNote),
    shown,
    text,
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

/** The numbers as they are. A row that lacks one cannot be placed, and is left out. */
function readPoints(sheet: Sheet, used: Group[], kind: Kind, decimal: Choices['decimal']) {
  const axes = used.flatMap(({ names }) => names);
  if (kind === 'places') {
    if (axes.length !== 2) throw new Error('Pick two columns: the longitude and the latitude.');
    if (LATITUDE.test(axes[0]) || LONGITUDE.test(axes[1])) axes.reverse();
  }
  const mark = decimal ?? usualMark(sheet);
  const notes: string[] = [];
  const columns = axes.map((name) => {
    const reading = readNumbers(sheet.column(name), decimal, () => mark);
    if (!reading.values.some(Number.isFinite)) {
      throw new Error(`“${name}” holds no numbers. Leave it out, or treat the rows as a table.`);
    }
    refuseDoubt(reading);
    if (reading.doubt) notes.push(reading.doubt.message);
    return reading.values;
  });
  const [points, rowOf, lacking]: [number[][], number[], number[]] = [[], [], []];
  for (let i = 0; i < sheet.rowCount; i++) {
    const point = columns.map((values) => values[i]);
    const isSound = point.every(Number.isFinite) && (kind !== 'embeddings' || point.some(Boolean));
    (isSound ? rowOf : lacking).push(i);
    if (isSound) points.push(point);
  }
  if (points.length === 0) throw new Error('No row has a number in every column that is picked.');
  if (lacking.length > 0) {
    const cause = kind === 'embeddings' ? 'lack a number or are all zero' : 'lack a number';
    notes.push(
      `Rows that ${cause} were left out: ${lacking.length}, starting with row ${lacking[0] + 1}.`,
    );
  }
  const metric: Metric =
    kind === 'places' ? 'haversine' : kind === 'embeddings' ? 'cosine' : 'euclidean';
  return { input: { points, metric }, axes, rowOf, notes };
}
