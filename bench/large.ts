/** Real sets that are large enough for the approximate search. */
import { encodeTexts, macrostateCluster, type MacrostateInput } from '../src';
import { readCorpora } from './corpora';
import { hasFashion, NO_FASHION, readFashion } from './fashion';
import { scoreAgainst } from './score';
import { printHeader, printRow } from './timing';

function score(name: string, input: MacrostateInput, reference: number[]): void {
  const result = macrostateCluster(input, { method: 'adaptive', windows: false });
  const best = Math.max(...result.levels.map(({ labels }) => scoreAgainst(reference, labels)));
  const indices = [scoreAgainst(reference, result.labels), best].map((index) => index.toFixed(3));
  printRow(name, reference.length, new Set(reference).size, result.clusterCount, ...indices);
}

export function benchmarkLarge(directory: string): void {
  printHeader('Set', 'Items', 'Classes', 'Clusters', 'ARI', 'Best level');
  for (const { name, texts, labels } of readCorpora(directory))
    score(name, encodeTexts(texts), labels);
  if (!hasFashion) return console.log(NO_FASHION);
  const { points, reference } = readFashion();
  score('Fashion-MNIST', { points }, reference);
}
