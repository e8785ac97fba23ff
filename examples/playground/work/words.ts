/** The library speaks to programmers. These are its messages for someone at the page. */
import type { Progress, TableWarning, Warning } from '../../../src';

export const STAGES: Record<Progress['stage'], string> = {
  input: 'Checking the rows…',
  neighbors: 'Finding neighbours…',
  transition: 'Linking the items…',
  eigen: 'Looking for groups…',
  minimize: 'Finding the borders…',
  done: 'Finishing…',
};

const TRY_ADAPTIVE = 'The adaptive method may do better.';

const WARNINGS: Partial<Record<Warning['code'], string>> = {
  GIANT_CLUSTER: 'One cluster holds nearly everything. Try a finer level, or other columns.',
  HEAVY_PRUNING: `Many items were set aside as noise. ${TRY_ADAPTIVE}`,
  METHODS_DISAGREE: 'The adaptive method finds other clusters here, and may do better.',
  NOT_ACCEPTED: 'No division passes the thresholds, so these are the groups that lie far apart.',
  PRUNING_LIMIT: 'The search for stray items was cut short.',
  SEARCH_LIMIT: 'The search stopped at its limit, so there may be more clusters.',
  MINIMIZER_LIMIT: 'The borders may not be the best that there are.',
  JOINED_SUBSETS: 'Some groups that lie far apart share a cluster.',
  POSSIBLE_OVERSPLIT: 'Some of the clusters may belong together.',
  POSSIBLE_UNDERSPLIT:
    'One cluster holds nearly everything. Step to a finer level to see its parts.',
  NEAR_MISS: 'A division came close to counting. Step to a finer level to see it.',
  MOSTLY_NOISE: 'Most items were marked as noise.',
};

export function resultNote({ code, message }: Warning): string {
  return WARNINGS[code] ?? message;
}

export function tableNote({ code, column, message }: TableWarning): string {
  if (code !== 'UNRELATED_CATEGORY') return withControls(message);
  return `“${column}” has little to do with the other columns, so it counts for little.`;
}

export const placesNote = (idle: string[]) =>
  `The rows are clustered by their place alone, without ${quoted(idle)}. ` +
  'To use those too, choose “A table” under “Treat the rows as”.';

export const textsNote = (column: string) =>
  `“${column}” holds texts, which a table cannot use. Choose “Texts” under “Treat the rows as”.`;

export const topicsNote = (columns: string[]) =>
  `These are the topics of ${quoted(columns)}. To use other texts, pick them under “Columns”.`;

export const unmatchedNote = (count: number) =>
  `Texts that are empty, or share no words with the others, are marked as noise: ${count}.`;

const quoted = (names: string[]) => names.map((name) => `“${name}”`).join(', ');

/** A message with the page's controls in place of the options that it names. */
export function withControls(message: string): string {
  return message
    .replace(/Pass decimal: .*/, 'Choose the decimal mark under “Reading the file”.')
    .replace(/Pass dateOrder: .*/, 'Choose the order of dates under “Reading the file”.')
    .replace(/give it a type in columns\.$/, 'tick it under “Columns”.')
    .replace(/From DuckDB.*String\(cell\)\. /, '')
    .replace('which encodeTexts can cluster', 'which “Treat the rows as: Texts” can cluster')
    .replace(/, or give [\w ]+ type( '\w+'| in columns)\.$/, '.');
}
