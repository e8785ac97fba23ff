/**
 * From raw texts to topics: the accuracy on public corpora, and the cost of encoding.
 *   npm run bench:texts -- DIR [accuracy] [speed]
 */
import { encodeTexts, macrostateCluster } from '../src';
import { readCorpora, type Corpus } from './corpora';
import { mean, scoreAgainst } from './score';
import { printHeader, printRow, timed } from './timing';

const SIZES = [300, 1000, 4000];
const LARGE = 100_000;
const SHORT_TEXT = 200;

const [directory, ...parts] = process.argv.slice(2);
const OPTIONS = { method: 'adaptive', windows: false } as const;

function benchmarkAccuracy(corpora: Corpus[]): void {
  printHeader('ARI (clusters)', 'Classes', ...SIZES.map((size) => `First ${size}`));
  const rows = corpora.map(({ name, texts, labels }) => {
    const results = SIZES.map((size) =>
      macrostateCluster(encodeTexts(texts.slice(0, size)), OPTIONS),
    );
    const indices = results.map((result, k) =>
      scoreAgainst(labels.slice(0, SIZES[k]), result.labels),
    );
    const cells = results.map(
      ({ clusterCount }, k) => `${indices[k].toFixed(2)} (${clusterCount})`,
    );
    printRow(name, new Set(labels).size, ...cells);
    return indices;
  });
  printRow('mean', '', ...SIZES.map((_, k) => mean(rows.map((indices) => indices[k])).toFixed(3)));
}

/** The short texts of all the corpora together, so that the vocabulary is as large as it would really be. */
function benchmarkSpeed(corpora: Corpus[]): void {
  const short = corpora.flatMap(({ texts }) => texts.map((text) => text.slice(0, SHORT_TEXT)));
  const texts = short.slice(0, LARGE);
  const encoding = timed(() => encodeTexts(texts), 1);
  const peak = process.resourceUsage().maxRSS / 1024;
  const fit = timed(() => macrostateCluster(encoding.value, OPTIONS), 1);
  printHeader('Texts', 'Encoding', 'Over the fit', 'Peak MiB of encoding', 'MB of transform');
  printRow(
    texts.length,
    `${encoding.seconds.toFixed(1)} s`,
    (encoding.seconds / fit.seconds).toFixed(2),
    peak.toFixed(0),
    (JSON.stringify(encoding.value.transform).length / 1e6).toFixed(1),
  );
}

const corpora = readCorpora(directory);
const isWanted = (part: string) => parts.length === 0 || parts.includes(part);
// Speed goes first, so that the peak of memory is its own.
if (isWanted('speed')) benchmarkSpeed(corpora);
if (isWanted('accuracy')) benchmarkAccuracy(corpora);
