/** The processor time and the memory that reading the input takes. */
import { readOptions } from '../src/api/options';
import type { MacrostateInput } from '../src/api/types';
import { createRandom } from '../src/math/random';
import { readMicrostates } from '../src/transition/microstates';

const random = createRandom(1);
const flat = (length: number) => new Float32Array(length).map(() => random() - 0.5);
const rows = <Row>(count: number, width: number, wrap: (row: Float32Array) => Row) =>
  Array.from({ length: count }, () => wrap(flat(width)));
const plain = (row: Float32Array) => Array.from(row);

const CASES: Record<string, () => MacrostateInput> = {
  'cosine-arrays': () => ({ points: rows(100_000, 384, plain), metric: 'cosine' }),
  'cosine-float32': () => ({ points: rows(100_000, 384, (row) => row), metric: 'cosine' }),
  'cosine-tensor': () => ({
    points: { data: flat(38_400_000), dims: [100_000, 384] },
    metric: 'cosine',
  }),
  'cosine-copies': () => {
    const points = rows(90_000, 384, (row) => row);
    return { points: [...points.slice(0, 10_000), ...points], metric: 'cosine' };
  },
  plane: () => ({ points: rows(1_000_000, 2, plain) }),
};

const name = process.argv[2];
if (!CASES[name]) throw new Error(`Name one of: ${Object.keys(CASES).join(', ')}.`);
const input = CASES[name]();
const [start, memory] = [process.cpuUsage(), process.memoryUsage().rss];
readMicrostates(input, readOptions());
const { user, system } = process.cpuUsage(start);
const megabytes = Math.round((process.memoryUsage().rss - memory) / 1e6);
console.log(
  `${name}: ${Math.round(user / 1e3)} ms + ${Math.round(system / 1e3)} ms in the system, ${megabytes} MB`,
);
