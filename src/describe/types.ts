import type { InputArgument } from '../api/arguments';
import type { TableRows } from '../encode/table/types';

/** What is known of the items, each in the order of the labels. */
export interface DescriptionSources {
  /** A text for each item, or `null`. Gives `keywords`. */
  texts?: readonly (string | null | undefined)[];
  /** A row for each item, as `encodeTable` takes them. Gives `traits`. */
  rows?: TableRows;
  /** What was clustered. Gives `examples`. */
  input?: InputArgument;
  /** Words that are never keywords, in any case. */
  stopWords?: readonly string[];
  /** The most keywords of a cluster: 10 by default. */
  keywordCount?: number;
}

/** How a cluster differs from the other rows in one column. */
export interface Trait {
  column: string;
  /** For people, such as "age about 65 (45 overall)". */
  text: string;
}

/** One cluster. Each list has the most telling first, and is empty without its source. */
export interface ClusterDescription {
  size: number;
  /** Its known name, or else one made of its keywords or traits. */
  name: string;
  keywords: string[];
  /** How well each keyword tells the cluster from the other texts. Only their ratios mean anything. */
  keywordScores: number[];
  traits: Trait[];
  /** Indices of items. */
  examples: number[];
}
