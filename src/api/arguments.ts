/** The inputs as functions take them: in a variable, the name of a metric has the type `string`. */
import type { DissimilarityInput, MacrostateInput, Metric, Rows } from './inputs';

/** The name is checked at run time. The `& {}` keeps the names on offer in an editor. */
interface NamedPoints {
  points: Rows;
  metric?: Metric | (string & {});
}

export type DissimilarityArgument = DissimilarityInput | NamedPoints;

export type InputArgument = MacrostateInput | NamedPoints;
