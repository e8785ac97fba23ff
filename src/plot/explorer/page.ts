import { enforceLimit } from '../../api/limits';
import { checkOptions, invalidOption, RULES, type Rule } from '../../api/options';
import type { InputArgument } from '../../api/arguments';
import type { MacrostateOptions, Rows } from '../../api/types';
import type { DescriptionSources } from '../../describe/types';
import { isList } from '../../input/rows';
import { sum } from '../../math/vectors';
import { STOP_WORDS } from '../../encode/text/corpus';
import { CLUSTER_PLOT_RULES, givenName, TEXT, type ClusterPlotOptions } from '../options';
import { withStrengths } from '../scatter';
import { escapeText } from '../svg';
import { explorerData, textOf, type Explorable } from './data';
import { SCRIPT, SCRIPT_HASH } from './script.generated';
import type { ExplorerData } from './types';

/** Settings of `explorerPage`. None is required. `seed` is that of the layout. */
export interface ExplorerOptions
  extends
    Pick<DescriptionSources, 'texts' | 'rows' | 'stopWords'>,
    Pick<ClusterPlotOptions, 'title' | 'clusterNames'>,
    Pick<MacrostateOptions, 'seed'> {
  /** Rows of `[x, y]`, such as those of `layout`: a map that is ready. */
  layout?: Rows;
}

/** A browser holds the page's data several times over while it reads them. */
const MAX_ITEMS = 200_000;
const MAX_CHARACTERS = 100_000_000;
const ADVICE = 'Show a sample, or pass fewer columns or shorter texts.';

const EXPLORER_RULES: Record<keyof ExplorerOptions, Rule> = {
  texts: ['an array of strings', isList],
  rows: ['an array of rows', Array.isArray],
  stopWords: STOP_WORDS,
  layout: ['rows of [x, y]', (value) => Object(value) === value],
  title: TEXT,
  clusterNames: CLUSTER_PLOT_RULES.clusterNames,
  seed: RULES.seed,
};

/**
 * One HTML page that works offline: a map with the clusters' names on it, their descriptions and
 * members, search, the levels, and a download of the labelled rows.
 *
 * @param input What was clustered.
 * @param result A result, one of its levels, or a recut.
 * @throws {MacrostateError} Beyond 200,000 items, or 100 million characters of data.
 */
export function explorerPage(
  input: InputArgument,
  result: Explorable,
  options: ExplorerOptions = {},
): string {
  const settings = checkOptions(options, EXPLORER_RULES);
  const { texts, rows, stopWords, title = 'Clusters', clusterNames, ...map } = settings;
  const assignment = withStrengths(result, 'explorerPage');
  enforceLimit(assignment.labels.length, MAX_ITEMS, 'items in a page', ADVICE);
  if (clusterNames && clusterNames.length > result.clusterCount) {
    const counts = `${clusterNames.length} names, but clusterCount is ${result.clusterCount}`;
    throw invalidOption(`clusterNames has ${counts}.`);
  }
  // The characters are counted first, since describing too much text would take minutes.
  enforceCharacterLimit(charactersIn(texts) + charactersIn(rows));
  const data = explorerData(result, { texts, rows, stopWords, input }, map);
  data.levels[data.chosen].clusters.forEach((cluster, label) => {
    cluster.name = givenName(clusterNames, label) ?? cluster.name;
  });
  return pageOf(data, title);
}

/** The page that shows some data. */
export function pageOf(data: ExplorerData, title: string): string {
  // With no "<" in it, no text can end the element that holds it.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  // The limit is on what the caller has passed, and not on the bins that were made of it.
  const ofBins = sum(data.columns.map(({ bins }) => bins?.letters.length ?? 0));
  enforceCharacterLimit(json.length - ofBins);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '${SCRIPT_HASH}'; style-src 'unsafe-inline'; img-src data:">
<title>${escapeText(title)}</title>
<link rel="icon" href="data:,">
<body style="margin: 0 12px; font: 14px system-ui, sans-serif">
<h1 style="margin: 10px 0; font-size: 18px; overflow-wrap: anywhere">${escapeText(title)}</h1>
<main style="--height: calc(100vh - 130px)"></main>
<script type="application/json">${json}</script>
<script>${SCRIPT}</script>
</html>
`;
}

function enforceCharacterLimit(count: number): void {
  enforceLimit(count, MAX_CHARACTERS, 'characters in a page', ADVICE);
}

/** The length of the cells of some texts or rows, as they would be shown. */
function charactersIn(items: ArrayLike<unknown> = []): number {
  let total = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const cells = typeof item === 'object' && item !== null ? Object.values(item) : [item];
    for (const cell of cells) total += textOf(cell).length;
  }
  return total;
}
