/** Keywords' accuracy and cost. Usage: tsx bench/describe.ts DIRECTORY (of public data). */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describeClusters, macrostateCluster } from '../src';
import { createRandom } from '../src/math/random';
import { readSet } from './public-data';
import { FOLDERS } from './suites';
import { printHeader, printRow } from './timing';

const [SET, LARGE] = ['text/clinc150_use', 100_000];

const folder = join(process.argv[2], FOLDERS.real);
const linesOf = (bytes: Buffer) => bytes.toString().trim().split('\n');
const texts = linesOf(gunzipSync(readFileSync(join(folder, `${SET}.texts.gz`))));
const classes = linesOf(readFileSync(join(folder, `${SET}.classes.txt`)));
const { points, references } = readSet(folder, SET);

function timed<T>(work: () => T): [T, number] {
  const start = process.cpuUsage();
  const result = work();
  return [result, process.cpuUsage(start).user];
}

const truth = { labels: references[0].map((label) => label - 1), clusterCount: classes.length };
const hits = describeClusters(truth, { texts }).filter(({ keywords }, c) => {
  const words = keywords.slice(0, 5).flatMap((keyword) => keyword.split(' '));
  return classes[c].split('_').some((word) => words.includes(word));
});
printHeader('clinc150', 'Share');
printRow('a word of the class in the top five keywords', (hits.length / classes.length).toFixed(3));

// The set is repeated with noise, so its vocabulary is smaller than that of as many distinct texts.
const random = createRandom(0);
const sources = Array.from({ length: LARGE }, (_, i) => i % texts.length);
const many = sources.map((i) => points[i].map((x) => x * (0.5 + random())));
const [result, fit] = timed(() =>
  macrostateCluster({ points: many, metric: 'cosine' }, { method: 'adaptive', windows: false }),
);
const [, cost] = timed(() => describeClusters(result, { texts: sources.map((i) => texts[i]) }));
printRow('time of describing 100,000 texts over their fit', (cost / fit).toFixed(3));
