/** How far changes that should not matter move the adaptive method's clusters. */
import { repeat, shuffled } from '../fixtures/sampling';
import type { MacrostateInput } from '../src';
import { adjustedRandIndex, mean } from './score';
import { fit, type Case } from './suites';
import { printHeader, printRow } from './timing';

const KEPT = 0.9;

/** The labels of a fit to these items, in this order, by the items' own numbers. */
function labelsOn(set: Case, items: number[]): Map<number, number> {
  const { labels } = fit({ ...set, input: selected(set.input, items), references: [] }).result;
  // Each outlier stands alone.
  return new Map(items.map((item, k) => [item, labels[k] < 0 ? labels.length + item : labels[k]]));
}

function selected(input: MacrostateInput, items: number[]): MacrostateInput {
  const pick = <T>(rows: unknown) => items.map((i) => (rows as T[])[i]);
  if ('points' in input) return { ...input, points: pick<number[]>(input.points) };
  if (!('edges' in input)) return pick<number[]>(input).map((row) => pick<number>(row));
  const renumbered = (ends: unknown) => (ends as number[]).map((node) => items.indexOf(node));
  return {
    edges: { ...input.edges, from: renumbered(input.edges.from), to: renumbered(input.edges.to) },
  };
}

function agreement(a: Map<number, number>, b: Map<number, number>): number {
  const shared = [...a.keys()].filter((item) => b.has(item));
  const [first, second] = [a, b].map((labels) => shared.map((item) => labels.get(item) ?? -1));
  return adjustedRandIndex(first, second);
}

/** The least agreement with the first result over ten renumberings of a graph. */
export function leastOnRenumbering(graph: Case): number {
  const all = [...graph.references[0].keys()];
  const first = labelsOn(graph, all);
  return Math.min(
    ...repeat(10, (seed) => agreement(first, labelsOn(graph, shuffled(all.length, seed)))),
  );
}

export function benchmarkStability(sets: Case[]): void {
  printHeader('Agreement (ARI)', 'Shuffled', 'Without one row', 'Two 90% subsamples');
  const rows = sets.map((set) => {
    const all = [...set.references[0].keys()];
    const first = labelsOn(set, all);
    const [a, b] = repeat(2, (k) =>
      labelsOn(set, shuffled(all.length, `${set.name} ${k}`).slice(0, KEPT * all.length)),
    );
    const row = [
      agreement(first, labelsOn(set, shuffled(all.length, set.name))),
      agreement(first, labelsOn(set, all.slice(1))),
      agreement(a, b),
    ];
    printRow(set.name, ...row.map((index) => index.toFixed(3)));
    return row;
  });
  const columns = repeat(3, (k) => rows.map((row) => row[k]));
  printRow('mean', ...columns.map((column) => mean(column).toFixed(3)));
  printRow('least', ...columns.map((column) => Math.min(...column).toFixed(3)));
}
