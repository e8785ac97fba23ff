/** The messages between the page and its worker. The table itself stays in the worker. */
import type { MacrostateOptions, MacrostateResult, TableOptions } from '../../../src';
import type { Explorable } from '../../../src/plot/explorer/data';
import type { DescribedLevel, ExplorerData } from '../../../src/plot/explorer/types';
import type { ReadingOptions } from '../file/types';

/** How rows are compared: scaled by column, as they are, on the globe, by direction, or by their words. */
export type Kind = 'table' | 'coordinates' | 'places' | 'embeddings' | 'texts';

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
  data: ExplorerData;
  /** The row of each item, and the count of rows, some of which may be left out. */
  rowOf: number[];
  rowCount: number;
  notes: string[];
  /** Notes on single columns, which may be many. */
  columnNotes: string[];
}

export interface AnalysisJob {
  source: Source;
  reading: ReadingOptions;
  choices: Choices;
  options: MacrostateOptions;
}

/** The other jobs, which describe a corrected level or write the labelled rows, follow an analysis. */
export type Job =
  AnalysisJob | { describe: Explorable } | { labels: (string[] | null)[]; rows?: number[] };

/** What the worker says as it goes. */
export type News = { doing: string; fraction: number } | { outline: Outline };

export type Reply = News | { done: Analysis | DescribedLevel | Blob } | { error: string };
