/** A file's cells, as text. Every row has a cell for each name. */
export interface Grid {
  names: string[];
  rows: string[][];
  /** The separator that the user's spreadsheet is likely to expect. */
  separator: string;
  /** The columns as the file has them, where its vectors have been given a column for each value. */
  packed?: Pick<Grid, 'names' | 'rows'>;
}

/** What a file may leave open. */
export interface ReadingOptions {
  /** The code page of a file that is not Unicode. */
  encoding?: string;
  header?: boolean;
}
