/**
 * Sets the published method's results on the look-alike fixtures beside those that Korenblum and
 * Shalloway report, with the share of fresh draws that behave as theirs did. Prints Markdown.
 */
import { fixtures, type Sample } from '../fixtures';
import { MISLEADING } from '../fixtures/misleading';
import { behavesAsReported, keepsGroupsApart, REPORTED } from '../fixtures/reported';
import { macrostateCluster, type MacrostateResult } from '../src';
import { createRandom } from '../src/math/random';
import { median } from '../src/math/vectors';
import { adjustedRandIndex, mean } from './score';
import { printHeader, printRow } from './timing';

const DRAWS = 50;

type Draw = Sample & { result: MacrostateResult };

const cluster = (sample: Sample): Draw => ({
  ...sample,
  result: macrostateCluster({ points: sample.points }),
});
const percent = (count: number) => `${Math.round((100 * count) / DRAWS)}%`;
const listed = (values: number[]) => values.map((value) => value.toFixed(3)).join('/') || '–';

function printHead(title: string, ...columns: string[]): void {
  console.log(`\n${title}`);
  printHeader(...columns);
}

function gapText(gap?: number | null): string {
  if (gap === undefined || gap === null) return '–';
  if (gap === Infinity) return '∞';
  return gap < 1000 ? gap.toFixed(2) : gap.toExponential(1);
}

/** Our figure, and the paper's where it has one. */
const beside = (ours: string, paper?: string | number) => (paper ? `${ours} (${paper})` : ours);

function printFixtures(): void {
  const columns = ['As reported', 'Groups apart', 'Median gap', 'Median Ῡ', 'Outliers'];
  const title = `The default draw (and the paper's), then seeds 1 to ${DRAWS}`;
  printHead(title, 'Fixture', 'm', 'Gap', 'Ῡ', ...columns);
  for (const { name, generate } of fixtures) {
    const [paper, { result }] = [REPORTED[name], cluster(generate())];
    const draws = Array.from({ length: DRAWS }, (_, k) => cluster(generate(k + 1)));
    const share = (holds: (draw: Draw) => boolean) => percent(draws.filter(holds).length);
    const middle = (figure: (result: MacrostateResult) => number) =>
      median(draws.map(({ result }) => figure(result)));
    const isDivided = middle(({ clusterCount }) => clusterCount) > 1;
    printRow(
      name,
      beside(
        `${result.clusterCount}`,
        result.clusterCount === paper.clusterCount ? '' : paper.clusterCount,
      ),
      beside(gapText(result.gapRatio), paper.gapRatio),
      beside(
        listed(result.clusterCount > 1 ? result.certainties : []),
        paper.certainties?.join('/'),
      ),
      share(({ labels, result }) => behavesAsReported(name, labels, result)),
      name === 'random' ? '–' : share(({ labels, result }) => keepsGroupsApart(labels, result)),
      gapText(isDivided ? middle(({ gapRatio }) => gapRatio ?? 0) : null),
      listed(isDivided ? [middle(({ certainties }) => Math.min(...certainties))] : []),
      mean(draws.map(({ result }) => result.outliers.length)).toFixed(1),
    );
  }
}

/** Table I. */
const CRESCENTRIC = [
  { clusterCount: 2, gap: 3.52, certainties: '0.71/0.70' },
  { clusterCount: 3, gap: 1.12, certainties: '0.67/0.41/0.53' },
  { clusterCount: 4, gap: 2.73, certainties: '0.83/0.81/0.51/0.53' },
  { clusterCount: 5, gap: 1.03, certainties: '0.71/0.47/0.55/0.38/0.38' },
];

function printCrescentric(): void {
  printHead('Crescentric at each m', 'm', 'Gap', 'Ῡ', 'Accepted');
  const { points } = fixtures.filter(({ name }) => name === 'crescentric')[0].generate();
  for (const { clusterCount, gap, certainties } of CRESCENTRIC) {
    const result = macrostateCluster({ points }, { clusterCount });
    const cells = [
      beside(gapText(result.gapRatio), gap),
      beside(listed(result.certainties), certainties),
    ];
    printRow(clusterCount, ...cells, result.accepted ? 'yes' : 'no');
  }
}

function printMisleading(): void {
  printHead('Where one length scale misleads', 'Input', 'Right', 'Right or warned');
  for (const [name, draw] of Object.entries(MISLEADING)) {
    let [right, honest] = [0, 0];
    for (let seed = 1; seed <= DRAWS; seed++) {
      const { labels, points, metric } = draw(createRandom(seed));
      const result = macrostateCluster({ points, metric });
      const isRight =
        result.clusterCount === new Set(labels).size &&
        adjustedRandIndex(labels, result.labels) > 0.9;
      if (isRight) right++;
      if (isRight || result.warnings.some(({ message }) => message.includes("'adaptive'")))
        honest++;
    }
    printRow(name, percent(right), percent(honest));
  }
}

console.log("The fixtures are look-alikes built from the paper's descriptions, not its data.");
printFixtures();
printCrescentric();
printMisleading();
