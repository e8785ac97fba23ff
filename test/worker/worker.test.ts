import { getEventListeners, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { Matrix } from 'ml-matrix';
import { build } from 'tsup';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { dissimilarityMatrix, macrostateCluster } from '../../src';
import type { MacrostateInput, MacrostateOptions, Progress } from '../../src';
import { createJob } from '../../src/worker/job';
import { blobs, ENDLESS, largeEnoughToShare } from './samples';

// A thread cannot load TypeScript, so the entry is built, in a place that finds the dependencies.
const outDir = mkdtempSync(resolve('node_modules/.worker-test-'));
afterAll(() => rmSync(outDir, { recursive: true }));
await build({
  config: false,
  silent: true,
  format: 'esm',
  entry: ['src/index.ts', 'src/worker/index.ts', 'src/worker/node-thread.ts'],
  outDir,
});
const { MacrostateError }: typeof import('../../src') = await import(join(outDir, 'index.js'));
const { macrostateClusterAsync }: typeof import('../../src/worker') = await import(
  join(outDir, 'worker/index.js')
);

const { points } = blobs(2);
const D = dissimilarityMatrix({ points: points.filter((_, i) => i % 5 === 0) });
const reactive = <T extends object>(value: T) => new Proxy(value, {});
const nextThread = async () => (await once(process, 'worker'))[0] as Worker;

describe('gives the result of the synchronous call', () => {
  const rates = D.map((row) => row.map((distance) => Math.exp(-distance)));
  const neighbors = {
    indices: D.map((row) => BigInt64Array.from(row, (_, j) => BigInt(j))),
    distances: new Matrix(D),
  };
  it.each<[string, MacrostateInput, MacrostateOptions?]>([
    ['points', { points }],
    ['the adaptive method', { points }, { method: 'adaptive', seed: 'other' }],
    ['known names', D, { method: 'adaptive', known: D.map((_, i) => ['a', 'b'][i] ?? null) }],
    ['weights and rates', D, { weights: D.map((_, i) => 1 + (i % 3)), rate: { sigma: 1 } }],
    ['a Matrix', new Matrix(D)],
    ['a Matrix as a tensor', { points: new Matrix(points), metric: { tensor: Matrix.eye(2) } }],
    ['a Matrix of rates', { rates: new Matrix(rates) }],
    ['sparse rates', { rates: { size: 2, from: [0, 1], to: [1, 0], values: [1, 2] } }],
    ['neighbours', { neighbors }],
    ['a condensed matrix', { condensed: D.flatMap((row, i) => row.slice(i + 1)) }],
    ['transitions', { transitions: new Matrix(rates), lag: 2 }],
    ['a graph', { edges: { size: 3, from: [0, 1], to: [1, 2] } }],
    ['places', { points: points.map(([x, y]) => [x % 180, y % 90]), metric: 'haversine' }],
    ['squared distances', { neighbors: { ...neighbors, kind: 'squared' } }],
    [
      'a tensor with getters',
      {
        points: Object.create({ data: Float32Array.from(points.flat()), dims: [points.length, 2] }),
      },
    ],
    ['proxies', reactive({ points: reactive(points.map(reactive)) })],
    ['an input with fields of its own', { points, describe() {} } as MacrostateInput],
  ])('for %s', { tags: 'slow' }, async (_, input, options) => {
    expect(await macrostateClusterAsync(input, options)).toEqual(macrostateCluster(input, options));
  });
});

it('sends only the rows that are views of a larger buffer', () => {
  const buffer = new Float32Array(100_000).map((_, p) => p);
  const rows = Array.from({ length: 7 }, (_, i) => buffer.subarray(50 * i, 50 * i + 2));
  const sent = (input: MacrostateInput) =>
    structuredClone(createJob(input, {})).data.input as never;
  const { points: copies }: { points: Float32Array[] } = sent({ points: rows });
  expect(copies).toEqual(rows);
  expect(copies.map((row) => row.buffer.byteLength)).toEqual(rows.map(() => 8));
  const { condensed }: { condensed: Float32Array } = sent({ condensed: buffer.subarray(1, 4) });
  expect(condensed.buffer.byteLength).toBe(12);
});

it('cannot send the metric of { items }', async () => {
  const call = macrostateClusterAsync({ items: ['a', 'b'], metric: () => 1 });
  await expect(call).rejects.toMatchObject({ code: 'NOT_CLONEABLE' });
});

describe('gives the error of the synchronous call', () => {
  it.each<[string, unknown, unknown?]>([
    ['no input', undefined],
    ['two forms', { points, condensed: [] }],
    ['no items', []],
    ['NaN', { points: [[0], [NaN]] }],
    ['NaN among many rows', { points: [...points, [0, NaN]] }],
    ['text among many rows', { points: [...points, [0, '1']] }],
    ['a short row among many', { points: [...points, [0]] }],
    ['a function as a cell', { points: [[0], [() => 1]] }],
    ['a symbol as a row', [Symbol('row')]],
    ['points as D', new Matrix(points)],
    ['an unknown metric', { points, metric: {} }],
    [
      'a TensorFlow.js tensor',
      {
        points: new (class {
          arraySync() {}
        })(),
      },
    ],
    ['a tensor of the wrong shape', { points: { data: [1, 2, 3], dims: [2, 2] } }],
    ['a misspelt option', { points }, { metod: 'paper' }],
    ['too few weights', { points }, { weights: [1] }],
    ['too many rows', new Array(30_000).fill(new Float32Array(30_000))],
  ])('for %s', { tags: 'slow' }, async (_, ...call) => {
    const args = call as Parameters<typeof macrostateCluster>;
    const expected = await (async () => macrostateCluster(...args))().catch((error) => error);
    const error = await macrostateClusterAsync(...args).catch((error) => error);
    expect(error).toBeInstanceOf(MacrostateError);
    expect([error.code, error.message]).toEqual([expected.code, expected.message]);
  });
});

it('refuses a metric function and a rate function', async () => {
  const refusal = (text: string) => ({
    code: 'NOT_CLONEABLE',
    message: expect.stringContaining(text),
  });
  await expect(macrostateClusterAsync({ points, metric: () => 1 })).rejects.toMatchObject(
    refusal('metric'),
  );
  await expect(macrostateClusterAsync(D, { rate: () => 1 })).rejects.toMatchObject(refusal('rate'));
});

it("copies the caller's buffers at once, and leaves them whole", { tags: 'slow' }, async () => {
  const rows = points.map((row) => Float64Array.from(row));
  const work = macrostateClusterAsync({ points: rows });
  expect(rows.map((row) => [...row])).toEqual(points);
  rows[0].fill(NaN);
  expect((await work).clusterCount).toBe(3);
});

it(
  'reports progress from the first stage to the last, and lets go of the signal',
  { tags: 'slow' },
  async () => {
    const reports: Progress[] = [];
    const { signal } = new AbortController();
    await macrostateClusterAsync({ points }, { signal, onProgress: (each) => reports.push(each) });
    expect(reports[0]).toEqual({ stage: 'input', fraction: 0 });
    expect(reports.at(-1)).toEqual({ stage: 'done', fraction: 1 });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  },
);

describe('ends the thread', () => {
  it('when the signal is aborted in the middle of the work', { tags: 'slow' }, async () => {
    const thread = nextThread();
    const controller = new AbortController();
    const work = macrostateClusterAsync(ENDLESS.input, {
      ...ENDLESS.options,
      signal: controller.signal,
      onProgress: ({ stage }) => stage === 'minimize' && setTimeout(() => controller.abort('why')),
    });
    await expect(work).rejects.toMatchObject({ code: 'ABORTED', cause: 'why' });
    expect((await thread).threadId).toBe(-1);
  });

  it('when onProgress throws', async () => {
    const thread = nextThread();
    const errors: Error[] = [];
    const onProgress = () => {
      errors.push(new Error('from the caller'));
      throw errors[0];
    };
    const work = macrostateClusterAsync(ENDLESS.input, { ...ENDLESS.options, onProgress });
    expect([await work.catch((error) => error)]).toEqual(errors);
    expect((await thread).threadId).toBe(-1);
  });
});

it('refuses a signal that is aborted already', async () => {
  const work = macrostateClusterAsync({ points }, { signal: AbortSignal.abort() });
  await expect(work).rejects.toMatchObject({ code: 'ABORTED' });
});

it('fails with a code when its thread dies', async () => {
  void nextThread().then((thread) => thread.terminate());
  const work = macrostateClusterAsync(ENDLESS.input, ENDLESS.options);
  await expect(work).rejects.toMatchObject({ code: 'WORKER_FAILED' });
});

describe('threads', () => {
  const input = largeEnoughToShare();
  const options = { method: 'adaptive' } as const;
  function watchThreads() {
    const threads: Worker[] = [];
    const add = (thread) => threads.push(thread);
    process.on('worker', add);
    onTestFinished(() => void process.off('worker', add));
    return threads;
  }

  it('share a large search, give the same result, and end', { tags: 'slow' }, async () => {
    const threads = watchThreads();
    const work = macrostateClusterAsync(input, { ...options, threads: 3 });
    const expected = JSON.stringify(macrostateCluster(input, options));
    expect(JSON.stringify(await work) === expected).toBe(true);
    expect(threads.map(({ threadId }) => threadId)).toEqual([-1, -1, -1]);
  });

  it('are not started for small work', { tags: 'slow' }, async () => {
    const threads = watchThreads();
    await macrostateClusterAsync(blobs(64), { ...options, threads: 3 });
    expect(threads.length).toBe(1);
  });

  it.each([
    ['ABORTED', (_, controller) => controller.abort()],
    ['WORKER_FAILED', (helper) => helper.terminate()],
  ])('all end with the error %s', { tags: 'slow' }, async (code, interrupt) => {
    const [threads, controller] = [watchThreads(), new AbortController()];
    const work = macrostateClusterAsync(input, {
      ...options,
      threads: 2,
      signal: controller.signal,
      onProgress: () => threads.length === 2 && interrupt(threads[1], controller),
    });
    await expect(work).rejects.toMatchObject({ code });
    expect(threads.map(({ threadId }) => threadId)).toEqual([-1, -1]);
  });

  it('must be a count, and are refused by the synchronous call', async () => {
    await expect(macrostateClusterAsync(input, { threads: 0 })).rejects.toThrow(/threads must be/);
    expect(() => macrostateCluster(D, { threads: 2 } as never)).toThrow(/macrostateClusterAsync/);
  });
});
