/** Objects with a key for each column, or arrays of cells with or without a header. */
export type TableRows = readonly object[];

/** How the cells of a column are read. */
export type ColumnType = 'number' | 'date' | 'boolean' | 'category';

/** A column to use. What is not given is found from its cells. A number's usual weight is 1. */
export interface ColumnChoice {
  type?: ColumnType;
  weight?: number;
}

/** Settings of `encodeTable`. None is required. */
export interface TableOptions {
  /** The only columns to use; or, by name, how to treat some, while the rest stay automatic. */
  columns?: readonly string[] | Readonly<Record<string, ColumnType | 'ignore' | ColumnChoice>>;
  /** The decimal mark, for columns whose cells leave it open, as `1,234` does. */
  decimal?: '.' | ',';
  /** For columns whose cells leave it open, as `01/02/2024` does. */
  dateOrder?: 'day-first' | 'month-first';
  /** Whether the first of the arrays names the columns. By default its cells decide. */
  header?: boolean;
}

/** What `encodeTable` did with one column. */
export interface ColumnReport {
  name: string;
  /** `'ignored'` where it was left out. */
  type: ColumnType | 'ignored';
  /** Its places in each point. */
  coordinates: number[];
  /** The weight that was used: 1 for an ordinary number, and 0 where it was left out. */
  weight: number;
  /** How many of its cells were filled in. */
  gaps: number;
  /** What was done, or why it was left out, in words. */
  note: string;
}

/** Something that the user should know about a table, and what to try. */
export interface TableWarning {
  code:
    | 'UNREADABLE_CELLS'
    | 'AMBIGUOUS_NUMBERS'
    | 'UNRELATED_CATEGORY'
    | 'LEFT_OUT'
    | 'EMPTY_ROWS'
    | 'TOTAL_ROW'
    | 'LATE_HEADER';
  /** `null` where it is about rows. */
  column: string | null;
  message: string;
}

/** A point for each row, the transform for `applyTransform` to repeat, and what was done. */
export interface EncodedTable {
  points: number[][];
  transform: TableTransform;
  report: { columns: ColumnReport[]; warnings: TableWarning[] };
}

/** How `encodeTable` mapped a table, as plain data. */
export interface TableTransform {
  /** Version 1 has no such field, and no `range` or `clock` in its rules. */
  version?: 2;
  /** Every column of the table, in order. */
  names: string[];
  /** `false` for arrays with no header, whose names are their places. */
  isNamed: boolean;
  /** The rule of each column in use. */
  columns: ColumnRule[];
  /** Some encoded rows, to fill gaps from. `null` is a gap of their own. */
  donors: (number | null)[][];
}

export type DecimalMark = NonNullable<TableOptions['decimal']>;
export type DateOrder = NonNullable<TableOptions['dateOrder']>;

/** Take asinh(x / `knee`) if there is a knee, draw in what is beyond the fences, and standardize. */
export interface Scaling {
  knee: number | null;
  /** The step of a column of few values, which those drawn in keep to. Otherwise 0. */
  step: number;
  low: number;
  high: number;
  center: number;
  scale: number;
}

export type Format =
  | { type: 'number'; decimal: DecimalMark; unit: string }
  | { type: 'date'; dateOrder: DateOrder | null };

/** `strays` are the unreadable cells that were taken as gaps, and so are gaps in new rows too. */
export type MeasureRule = Format &
  Scaling & {
    name: string;
    weight: number;
    strays: string[];
    /** The first and the last of the dates that were encoded. */
    range?: [number, number];
    /** For times of day, the radius of the circle that they lie on. */
    clock?: number;
  };

export interface CategoryRule {
  type: 'category' | 'boolean';
  name: string;
  weight: number;
  categories: string[];
}

export type ColumnRule = MeasureRule | CategoryRule;
