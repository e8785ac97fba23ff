import type { ClusterDescription } from '../../describe/types';

/** One clustering of the items. */
export interface DescribedLevel {
  labels: number[];
  clusters: ClusterDescription[];
  /** Only the level that the fit chose has them. */
  strengths?: number[];
}

export interface TextColumn {
  name: string;
  cells: string[];
  /** Absent for texts, ids and whatever else cannot be compared. */
  bins?: Bins;
}

/** The cells of a column, sorted into ranges of equal width or into categories. */
export interface Bins {
  /** The bin of each item, as one letter, which keeps a large page small. */
  letters: string;
  count: number;
  isOrdered: boolean;
  /** The two ends of the ranges, or the name of each category. */
  names: string[];
}

const FIRST_LETTER = 'A'.charCodeAt(0);

/** A gap is in bin −1. */
export const letterOf = (bin: number) => String.fromCharCode(FIRST_LETTER + bin);
export const binAt = ({ letters }: Bins, item: number) => letters.charCodeAt(item) - FIRST_LETTER;

/** All that the explorer shows. It survives JSON. */
export interface ExplorerData {
  /** Places on the map, with y upwards. */
  xs: number[];
  ys: number[];
  /** The two ends of each edge, in turn. */
  edges: number[];
  columns: TextColumn[];
  /** Whether the first column holds the items' texts. */
  hasTexts: boolean;
  /** From coarse to fine. */
  levels: DescribedLevel[];
  /** The place among the levels of the one to open with. */
  chosen: number;
}
