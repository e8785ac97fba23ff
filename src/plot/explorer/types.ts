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
}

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
  /** From coarse to fine, and the place among them of the one to open with. */
  levels: DescribedLevel[];
  chosen: number;
}
