/** The messages between the page and its worker. The table itself stays in the worker. */
import type { MacrostateOptions, MacrostateResult, TableOptions } from '../../../src';
import type { ReadingOptions } from '../file/types';

/** How rows are compared: scaled by column, as they are, on the globe, or by direction. */
export type Kind = 'table' | 'coordinates' | 'places' | 'embeddings';

/** A file, or the name of a preset. */
export type Source = Blob | string;

/** What the user has chosen. The rest is found from the cells. */
export interface Choices extends Pick<TableOptions, 'decimal' | 'dateOrder'> {
  kind?: Kind;
  /** Whether to use a field, by its label. */
  picks: Map<string, boolean>;
}

/** A column, or a run of numbered ones, as the user picks it. */
export interface Field {
  label: string;
  isUsed: boolean;
  note: string;
}

export interface Outline {
  kind: Kind;
  fields: Field[];
}

export interface Analysis {
  result: MacrostateResult;
  /** Where to draw each item. These are its own coordinates if there are `axes`, or else a map. */
  places: number[][];
  axes: string[] | null;
  /** Whether the coordinates are longitude and latitude. */
  isGlobe: boolean;
  /** The row of each item, and the count of rows, some of which may be left out. */
  rowOf: number[];
  rowCount: number;
  /** The names of a few columns, and each item's cells in them, joined by tabs. */
  headings: string[];
  summaries: string[];
  /** The typical items of each cluster of each level. */
  typical: number[][][];
  notes: string[];
}

export interface Job {
  source: Source;
  reading: ReadingOptions;
  task: { choices: Choices; options: MacrostateOptions } | { labels: (number | null)[] };
}

/** What the worker says as it goes. */
export type News = { doing: string; fraction: number } | { outline: Outline };

export type Reply = News | { done: Analysis | Blob } | { error: string };
