/** From a result and what is known of its items to what the explorer shows. */
import { readAssignment } from '../../inspect/assignment';
import type { InputArgument } from '../../api/arguments';
import type { EdgesInput, Level } from '../../api/types';
import { readColumns } from '../../describe/columns';
import { describer } from '../../describe/describe';
import type { DescriptionSources } from '../../describe/types';
import { readEdges } from '../../input/edges';
import { readMeasurements } from '../../input/points';
import { formOf } from '../../input/read';
import { isList } from '../../input/rows';
import { forEachPair } from '../../math/sparse';
import { readItemRows, type Column } from '../../encode/table/rows';
import type { TableRows } from '../../encode/table/types';
import type { Area } from '../frame';
import type { Partition } from '../options';
import { layOut, withStrengths, type ScatterPlotOptions } from '../scatter';
import { anchorsOf } from './anchors';
import { binsOf } from './bins';
import type { DescribedLevel, ExplorerData, TextColumn } from './types';

/** A result, one of its levels, or a recut. */
export type Explorable = Partition &
  Pick<Level, 'names'> & { strengths?: number[]; levels?: Level[] };

export type LevelDescriber = (level: Explorable, hasExamples?: boolean) => DescribedLevel;

/** Strengths are rounded, to keep the page small. */
const STRENGTH_DECIMALS = 3;

/** Reads the sources once, for any number of levels. */
export function levelDescriber(sources: DescriptionSources, size: number): LevelDescriber {
  const describe = describer({ ...sources, rows: tellingRows(sources, size) }, size);
  return (level, hasExamples) => ({
    labels: Array.from(level.labels),
    clusters: describe(level, hasExamples),
    strengths: level.strengths && Array.from(level.strengths, roundStrength),
  });
}

function roundStrength(strength: number): number {
  return Number(strength.toFixed(STRENGTH_DECIMALS));
}

/** Places are whole numbers in this area, which is finer than a pixel at the deepest zoom. */
const AREA: Area = { x: [0, 400_000], y: [0, 300_000] };

export function explorerData(
  result: Explorable,
  sources: DescriptionSources & { input: InputArgument },
  map: Pick<ScatterPlotOptions, 'layout' | 'seed'>,
  given?: LevelDescriber,
): ExplorerData {
  const { input } = sources;
  result.levels?.forEach((level, k) =>
    readAssignment(level, result.labels.length, `result.levels[${k}]`),
  );
  const { places } = layOut(input, withStrengths(result, 'explorerPage'), map).layout(AREA);
  const others = (result.levels ?? []).filter((each) => each.clusterCount !== result.clusterCount);
  const levels: Explorable[] = [result, ...others].sort((a, b) => a.clusterCount - b.clusterCount);
  const xs = places.map(([x]) => Math.round(x));
  const ys = places.map(([, y]) => Math.round(y));
  const describe = given ?? levelDescriber(sources, places.length);
  // Examples from the input cost a pass over it, so the other levels take theirs from the map.
  const described = levels.map((level) =>
    level === result ? describe(level) : withMapExamples(describe(level, false), { xs, ys }),
  );
  return {
    levels: described,
    chosen: levels.indexOf(result),
    xs,
    ys,
    edges: edgesOf(input),
    columns: columnsOf(sources, places.length),
    hasTexts: sources.texts !== undefined,
  };
}

/** The level with one example for each cluster: the item in its middle on the map. */
function withMapExamples(
  level: DescribedLevel,
  map: Pick<ExplorerData, 'xs' | 'ys'>,
): DescribedLevel {
  const anchors = anchorsOf(level, map);
  const clusters = level.clusters.map((cluster, label) => ({
    ...cluster,
    examples: anchors[label] >= 0 ? [anchors[label]] : [],
  }));
  return { ...level, clusters };
}

/** The rows without the longitude and latitude of places, which the map shows and which make poor names. */
function tellingRows({ input, rows }: DescriptionSources, size: number): TableRows | undefined {
  if (!rows || !input) return rows;
  if (!('points' in input) || input.metric !== 'haversine' || !input.points) return rows;
  const { coordinates } = readMeasurements(input.points);
  const sheet = readItemRows(rows, size);
  const isCoordinate = ({ cells }: Column) =>
    [0, 1].some((axis) => cells.every((cell, i) => Number(cell) === coordinates[2 * i + axis]));
  const kept = sheet.names
    .map((name) => sheet.column(name))
    .filter((column) => !isCoordinate(column));
  if (kept.length === 0) return rows;
  return kept[0].cells.map((_, i) =>
    Object.fromEntries(kept.map(({ name, cells }) => [name, cells[i]])),
  );
}

function edgesOf(input: InputArgument): number[] {
  if (formOf(input) !== 'edges') return [];
  const ends: number[] = [];
  forEachPair(readEdges((input as EdgesInput).edges), (i, j) => ends.push(i, j));
  return ends;
}

function columnsOf({ texts, rows }: DescriptionSources, size: number): TextColumn[] {
  const columns = texts ? [{ name: 'text', cells: Array.from(texts, textOf) }] : [];
  if (!rows) return columns;
  const sheet = readItemRows(rows, size);
  const bins = new Map(readColumns(rows, size).map((read) => [read.column.name, binsOf(read)]));
  const ofRows = sheet.names.map((name) => ({
    name,
    cells: Array.from(sheet.column(name).cells, textOf),
    bins: bins.get(name),
  }));
  return [...columns, ...ofRows];
}

export function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON() ?? '';
  if (typeof cell === 'object' && cell !== null) return jsonOf(cell);
  return Number.isNaN(cell) ? '' : String(cell ?? '');
}

/** An object that has a text of its own, as a database's decimal does, keeps that. */
function jsonOf(cell: object): string {
  const hasOwnText = !isList(cell) && cell.toString && cell.toString !== Object.prototype.toString;
  if (hasOwnText) return String(cell);
  try {
    return JSON.stringify(cell, plainValue);
  } catch {
    return '(an object that contains itself)';
  }
}

/** JSON has no big integers, and would write a typed array as an object. */
function plainValue(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return isList(value) ? Array.from(value) : value;
}
