/**
 * How the time of a fit grows with its input, as ratios of processor time in one run.
 * `npm run bench:growth -- FILTER` runs the rows whose "method name" matches a regular expression.
 */
import { repeat } from '../fixtures/sampling';
import { macrostateCluster, type MacrostateInput } from '../src';
import { createRandom } from '../src/math/random';
import { printHeader, printRow } from './timing';

interface Series {
  name: string;
  make(size: number): MacrostateInput;
  sizes: number[];
  /** The most that each size may cost, in times of the one before. */
  target?: number;
}

function star(size: number) {
  return { size, from: repeat(size - 1, () => 0), to: repeat(size - 1, (i) => i + 1) };
}

/** Preferential attachment (Barabási and Albert): each new node brings `links` ties. */
function powerLaw(size: number, links: number) {
  const random = createRandom(1);
  const [from, to] = [[1], [0]];
  for (let node = 2; node < size; node++) {
    const { length } = from;
    for (let k = 0; k < links; k++) {
      to.push((random() < 0.5 ? from : to)[Math.floor(random() * length)]);
      from.push(node);
    }
  }
  return { size, from, to };
}

/** Four sets of states, with a random amount between every two, a hundred times more within a set. */
function denseChain(size: number, isReversible: boolean): Float64Array[] {
  const random = createRandom(1);
  const rows = repeat(size, (i) =>
    new Float64Array(size).map((_, j) => random() * (i % 4 === j % 4 ? 1 : 0.01)),
  );
  return isReversible ? rows.map((row, i) => row.map((cell, j) => cell + rows[j][i])) : rows;
}

/** Steps both ways round a ring, of which four are rare. */
function ring(size: number) {
  const here = repeat(size, (i) => i);
  const next = here.map((i) => (i + 1) % size);
  const values = here.map((i) => (i % (size / 4) === 0 ? 0.01 / size : 1));
  return { size, from: [...here, ...next], to: [...next, ...here], values: [...values, ...values] };
}

/** Four squares, each a jittered lattice. They have no strays, whose number would set the time. */
function squares(size: number): number[][] {
  const random = createRandom(1);
  const side = Math.ceil(Math.sqrt(size / 4));
  return repeat(size, (i) => [
    ((i >> 2) % side) + (i % 4) * (side + 3) + 0.3 * random(),
    Math.floor((i >> 2) / side) + 0.3 * random(),
  ]);
}

const distance = (a: number[], b: number[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function matrix(size: number): number[][] {
  const points = squares(size);
  return points.map((a) => points.map((b) => distance(a, b)));
}

function neighbors(size: number) {
  const rows = matrix(size);
  const indices = rows.map((row) => [...row.keys()].sort((a, b) => row[a] - row[b]).slice(0, 16));
  return { indices, distances: indices.map((row, i) => row.map((j) => rows[i][j])) };
}

const HUBS = { sizes: [3125, 12_500, 50_000, 200_000], target: 5.5 };
const CHAINS = { sizes: [500, 1000, 2000, 4000], target: 5.5 };
/** The input of a pairwise form grows a hundred times between these, and that of any other ten. */
const TENFOLD = { sizes: [400, 4000] };

const SERIES: Series[] = [
  { name: 'star', make: (n) => ({ edges: star(n) }), ...HUBS },
  { name: 'power-law tree', make: (n) => ({ edges: powerLaw(n, 1) }), ...HUBS },
  { name: 'power-law graph', make: (n) => ({ edges: powerLaw(n, 3) }), ...HUBS },
  { name: 'dense transitions', make: (n) => ({ transitions: denseChain(n, false) }), ...CHAINS },
  { name: 'dense rates', make: (n) => ({ rates: denseChain(n, true) }), ...CHAINS },
  { name: 'form points', make: (n) => ({ points: squares(n) }), ...TENFOLD },
  { name: 'form matrix', make: matrix, ...TENFOLD },
  {
    name: 'form condensed',
    make: (n) => ({ condensed: matrix(n).flatMap((row, i) => row.slice(i + 1)) }),
    ...TENFOLD,
  },
  { name: 'form items', make: (n) => ({ items: squares(n), metric: distance }), ...TENFOLD },
  { name: 'form neighbors', make: (n) => ({ neighbors: neighbors(n) }), ...TENFOLD },
  { name: 'form edges', make: (n) => ({ edges: ring(n) }), ...TENFOLD },
  { name: 'form rates', make: (n) => ({ rates: ring(n) }), ...TENFOLD },
  { name: 'form transitions', make: (n) => ({ transitions: ring(n) }), ...TENFOLD },
];

const filter = new RegExp(process.argv[2] ?? '');
printHeader('Method', 'Input', 'Size', 'Clusters', 'Seconds', 'Times the last', 'Target');
for (const method of ['paper', 'adaptive'] as const) {
  for (const { name, make, sizes, target } of SERIES) {
    if (!filter.test(`${method} ${name}`)) continue;
    // A first fit pays for compilation, which would flatter the first ratio.
    macrostateCluster(make(sizes[0]), { method });
    let last = 0;
    for (const size of sizes) {
      const input = make(size);
      const start = process.cpuUsage();
      const { clusterCount } = macrostateCluster(input, { method });
      const { user, system } = process.cpuUsage(start);
      const seconds = (user + system) / 1e6;
      const ratio = last ? (seconds / last).toFixed(1) : '';
      printRow(method, name, size, clusterCount, seconds.toFixed(2), ratio, target ?? '');
      last = seconds;
    }
  }
}
