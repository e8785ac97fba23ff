import { readFileSync } from 'node:fs';
import { csvParseRows } from 'd3-dsv';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { explorerPage } from '../../src/plot';
import { times } from '../helpers';
import { launchChromium } from './chromium';

const MARKUP = '</script><img src="missing.png"><!--<script>';
const WORDS = ['apples', 'pears', 'trains', 'buses'];

/** Four groups in two pairs. Item 0 is in the middle of the map. */
const points = times(80, (i) => (i ? [[-9, -5, 5, 9][i % 4], ((i % 5) - 2) / 4] : [0, 0]));
const coarse = { clusterCount: 2, labels: times(80, (i) => (i % 4) >> 1), accepted: true };
const fine = { clusterCount: 4, labels: times(80, (i) => i % 4), accepted: true };
const html = explorerPage(
  { points },
  { ...coarse, levels: [coarse, fine] },
  {
    title: MARKUP,
    texts: times(80, (i) => (i ? WORDS[i % 4] : MARKUP)),
    rows: times(80, (i) => ({ [MARKUP]: `=${i % 2}` })),
    clusterNames: [MARKUP, 'Transport'],
  },
);

let browser: Browser;
let page: Page;
let problems: string[];
const onMap = () => expect.poll(() => page.locator('canvas').textContent(), { timeout: 20_000 });

beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());
beforeEach(async () => {
  problems = [];
  page = await browser.newPage();
  page.on('request', (request) => problems.push(request.url()));
  page.on('pageerror', ({ message }) => problems.push(message));
  page.on('console', (message) => problems.push(message.text()));
  await page.setContent(html);
  await onMap().toContain('Transport');
});

it('keeps text as text, and makes no request', async () => {
  expect(await page.locator('h1').textContent()).toBe(MARKUP);
  await page.locator('canvas').hover();
  expect(await page.getByRole('tooltip').textContent()).toContain(`${MARKUP}: =0`);
  await page.locator('canvas').click();
  expect(await page.locator('h2').textContent()).toBe(MARKUP);
  await page.getByLabel('Colour').selectOption({ index: 2 });
  expect(await page.locator('.legend').textContent()).toBe('=0=1');
  expect(await page.locator('img').count()).toBe(0);
  expect(problems).toEqual([]);
});

it('shows finer names as the keyboard zooms, and pans', async () => {
  await onMap().not.toContain('trains');
  await page.locator('canvas').press('+');
  for (let k = 0; k < 5; k++) await page.keyboard.press('ArrowRight');
  await onMap().toContain('trains');
});

it('searches, steps through levels, and downloads the level that is shown', async () => {
  await page.getByLabel('Search').fill('PEARS');
  expect(await page.locator('h2').textContent()).toBe('20 items found');
  await page.getByRole('button', { name: 'More clusters' }).click();
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download all' }).click();
  const [header, ...rows] = csvParseRows(readFileSync(await (await saving).path(), 'utf8'));
  expect(header.slice(1)).toEqual([MARKUP, 'cluster', 'name', 'strength']);
  expect(rows.map((row) => +row[2])).toEqual(fine.labels);
  expect(rows[1].slice(0, 2)).toEqual(['pears', "'=1"]);
});

it('finds only the items that have a word, marks it, and downloads those', async () => {
  await page.getByLabel('Search').fill('tra');
  expect(await page.locator('h2').textContent()).toBe('20 items found');
  expect(await page.locator('mark').allTextContents()).toEqual(times(20, () => 'tra'));
  expect(await page.locator('.cluster strong').allTextContents()).toEqual(['Transport']);
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save the 20 found' }).click();
  const [, ...rows] = csvParseRows(readFileSync(await (await saving).path(), 'utf8'));
  expect(rows.map(([text]) => text)).toEqual(times(20, () => 'trains'));
});

it("hides the clusters' swatches while the map is coloured by a column", async () => {
  const swatch = page.locator('.cluster .swatch').first();
  expect(await swatch.isVisible()).toBe(true);
  await page.getByLabel('Colour').selectOption({ index: 1 });
  expect(await swatch.isVisible()).toBe(false);
});

it('fits a narrow screen', async () => {
  await page.setViewportSize({ width: 390, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
