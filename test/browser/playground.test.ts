import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, inject, it } from 'vitest';
import { launchChromium } from './chromium';
import { serveWithVite, type Site } from './server';

let browser: Browser;
let site: Site;
let page: Page;

const PATIENCE = { timeout: 120_000 };
const status = () => expect.poll(() => page.getByRole('status').textContent(), PATIENCE);

beforeAll(async () => {
  site = await serveWithVite('examples/playground', join(inject('installed').folder, 'vite'));
  browser = await launchChromium();
  page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
});

beforeEach(async () => {
  await page.goto(site.origin);
  await status().toMatch(/^2 clusters/);
});

afterAll(async () => {
  await browser?.close();
  await site?.close();
});

it('clusters a chosen fixture, and follows the thresholds and the method', async () => {
  await page.getByLabel('Data').selectOption('gaussians-20d-4');
  await status().toMatch(/^4 clusters/);
  expect(await page.locator('figure svg').count()).toBe(3);
  await page.getByLabel('Least certainty').fill('1');
  await status().toMatch(/^1 cluster/);
  await page.getByLabel('Method').selectOption('adaptive');
  await status().toMatch(/^4 clusters/);
});

it('steps through the candidates', async () => {
  await page.getByRole('button', { name: 'More clusters' }).click();
  const legend = () => page.locator('#scatter').textContent();
  await expect.poll(legend, PATIENCE).toContain('Cluster 2');
  expect(await page.locator('#verdict').textContent()).toContain('gap');
});

it('clusters points drawn with the mouse', async () => {
  await page.getByLabel('Data').selectOption('drawing');
  const box = await page.locator('canvas').boundingBox();
  if (!box) throw new Error('The drawing pad is hidden.');
  await page.mouse.move(box.x + 50, box.y + 50);
  await page.mouse.down();
  await page.mouse.move(box.x + 150, box.y + 100, { steps: 10 });
  await page.mouse.up();
  await status().toMatch(/clusters? among \d+ items/);
});

it('cancels a run', async () => {
  // In one task, so that the run cannot end between the two steps.
  await page.evaluate(() => {
    for (const id of ['run', 'cancel']) document.getElementById(id)?.click();
  });
  await status().toBe('Cancelled.');
});

it('fits a narrow screen', async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
