/** Keywords' accuracy and cost. Usage: tsx bench/describe.ts DIRECTORY (of public data). */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describeClusters, macrostateCluster } from '../src';
import { createRandom } from '../src/math/random';
import { readSet } from './public-data';
import { FOLDERS } from './suites';
import { printHeader, printRow, timed } from './timing';

const [SET, LARGE] = ['text/clinc150_use', 100_000];

const folder = join(process.argv[2], FOLDERS.real);
const linesOf = (bytes: Buffer) => bytes.toString().trim().split('\n');
const texts = linesOf(gunzipSync(readFileSync(join(folder, `${SET}.texts.gz`))));
const classes = linesOf(readFileSync(join(folder, `${SET}.classes.txt`)));
const { points, references } = readSet(folder, SET);

const truth = { labels: references[0].map((label) => label - 1), clusterCount: classes.length };
const hits = describeClusters(truth, { texts }).filter(({ keywords }, c) => {
  const words = keywords.slice(0, 5).flatMap((keyword) => keyword.split(' '));
  return classes[c].split('_').some((word) => words.includes(word));
});
printHeader('clinc150', 'Share');
printRow('a word of the class in the top five keywords', (hits.length / classes.length).toFixed(3));

// The set is repeated with noise, in 64 of its dimensions, so the fit is a quick one.
// But its vocabulary is smaller than that of as many distinct texts.
const random = createRandom(0);
const sources = Array.from({ length: LARGE }, (_, i) => i % texts.length);
const many = sources.map((i) => points[i].slice(0, 64).map((x) => x * (0.5 + random())));
const { value: result, seconds: fit } = timed(
  () =>
    macrostateCluster({ points: many, metric: 'cosine' }, { method: 'adaptive', windows: false }),
  1,
);
const repeated = sources.map((i) => texts[i]);
const cost = timed(() => describeClusters(result, { texts: repeated }), 1).seconds;
printRow('time of describing 100,000 texts over their fit', (cost / fit).toFixed(3));
