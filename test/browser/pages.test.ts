import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { macrostateCluster } from '../../src';
import { blobs, ENDLESS } from '../worker/samples';
import { launchChromium } from './chromium';
import { serveFolder, serveWithVite, type Site } from './server';

const { project } = inject('installed');

/** Forbids eval, WebAssembly and workers made from blobs. */
const STRICT = { 'content-security-policy': "script-src 'self'" };

/** In 64 dimensions the neighbour search runs on the WebAssembly kernel, where it may. */
const cases = [blobs(2), blobs(64)].flatMap((input) =>
  (['paper', 'adaptive'] as const).map((method) => ({ input, options: { method } })),
);
const labels = cases.map(({ input, options }) => macrostateCluster(input, options).labels);

const AS_IN_NODE = {
  labels,
  workerLabels: labels,
  isProgressComplete: true,
  aborted: 'ABORTED',
  badInput: 'INVALID_VALUE',
  pictureFaults: 0,
};

let browser: Browser;

beforeAll(async () => {
  cpSync(new URL('app', import.meta.url), project, { recursive: true });
  const data = `export const { cases, endless } = ${JSON.stringify({ cases, endless: ENDLESS })};`;
  writeFileSync(join(project, 'cases.js'), data);
  browser = await launchChromium();
});

afterAll(() => browser?.close());

/** The page's report, once its last worker has ended, and how its workers were started. */
async function visit(site: Site, path: string) {
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    await site.close();
  });
  const schemes = new Set<string>();
  page.on('worker', (worker) => schemes.add(new URL(worker.url()).protocol));
  const crashed = new Promise<never>((_, reject) => page.on('pageerror', reject));
  const read = async () => {
    await page.goto(site.origin + path, { timeout: 0 });
    return JSON.parse((await page.locator('output').textContent({ timeout: 0 })) ?? '');
  };
  const report = await Promise.race([read(), crashed]);
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
  return { report, schemes: [...schemes] };
}

it('compares clusterings that found the blobs', () => {
  expect(labels.map((found) => Math.max(...found) + 1)).toEqual([3, 3, 3, 3]);
});

describe.each([
  { policy: 'no policy', headers: {}, usedWebAssembly: true },
  { policy: "script-src 'self'", headers: STRICT, usedWebAssembly: false },
])('under $policy', ({ headers, usedWebAssembly }) => {
  const expected = { report: { ...AS_IN_NODE, usedWebAssembly }, schemes: ['http:'] };

  it('the self-contained build works as in Node', async () => {
    expect(await visit(await serveFolder(project, headers), '/standalone.html')).toEqual(expected);
  });

  it('a Vite production build works as in Node', async () => {
    await build({ root: project, configFile: false, logLevel: 'error' });
    const site = await serveFolder(join(project, 'dist'), headers);
    expect(await visit(site, '/index.html')).toEqual(expected);
  });
});

it("works as in Node under Vite's development server, which pre-bundles it", async () => {
  const { report } = await visit(await serveWithVite(project), '/index.html');
  expect(report).toEqual({ ...AS_IN_NODE, usedWebAssembly: true });
  const preBundled = readdirSync(join(project, 'node_modules/.vite/deps'));
  expect(preBundled).toContain('macrostate-clustering_worker.js');
});

describe("where the worker's script is on another origin", () => {
  async function visitAcross(policy: (libraryOrigin: string) => Record<string, string>) {
    const library = await serveFolder(project, { 'access-control-allow-origin': '*' });
    onTestFinished(() => void library.close());
    const site = await serveFolder(project, policy(library.origin));
    return visit(site, `/standalone.html?library=${library.origin}`);
  }

  it('starts the worker from a blob', async () => {
    const { report, schemes } = await visitAcross(() => ({}));
    expect(report).toMatchObject(AS_IN_NODE);
    expect(schemes).toContain('blob:');
  });

  it('fails with a code where blobs are forbidden too', async () => {
    const { report } = await visitAcross((origin) => ({
      'content-security-policy': `script-src 'self' ${origin}`,
    }));
    expect(report).toMatchObject({ labels, workerLabels: cases.map(() => 'WORKER_FAILED') });
  });
});
