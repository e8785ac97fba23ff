import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { macrostateCluster } from '../../src';
import { largeEnoughToShare } from '../worker/samples';
import { launchChromium } from './chromium';
import { serveFolder } from './server';

const { project } = inject('installed');
const { strengths, eigenvalues } = macrostateCluster(largeEnoughToShare(), { method: 'adaptive' });

const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

const PAGE = `<script type="module">
import { macrostateClusterAsync } from './node_modules/macrostate-clustering/dist/standalone.js';
const options = { method: 'adaptive', threads: 2 };
const result = await macrostateClusterAsync((${largeEnoughToShare})(), options);
document.body.appendChild(document.createElement('output')).textContent = JSON.stringify(result);
</script>`;

it.each([
  { page: 'an isolated page', headers: ISOLATED, threads: 2 },
  { page: 'a page that cannot share memory', headers: {}, threads: 1 },
])('$page gets the result of Node from $threads', async ({ headers, threads }) => {
  writeFileSync(join(project, 'threads.html'), PAGE);
  const [site, browser] = [await serveFolder(project, headers), await launchChromium()];
  onTestFinished(() => browser.close().then(site.close) as Promise<void>);
  const page = await browser.newPage();
  let started = 0;
  page.on('worker', () => started++);
  await page.goto(`${site.origin}/threads.html`);
  const result = JSON.parse((await page.locator('output').textContent({ timeout: 120_000 })) ?? '');
  expect(result.strengths).toEqual(strengths);
  expect(result.eigenvalues[3]).toBeCloseTo(eigenvalues[3], 9);
  expect(started).toBe(threads);
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
});
