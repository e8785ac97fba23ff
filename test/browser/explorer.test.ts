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

it('shows the rows of a cluster as a grid, the most typical first, and a picture of each trait', async () => {
  // In the file's order, the members of the first cluster come from its edge to its middle.
  const ages = [10, 50, 14, 46, 20, 40, 26, 34, 29, 31, 30, ...times(30, (i) => 70 + i)];
  const rows = ages.map((age, i) => ({ age, plan: i < 11 ? 'free' : 'paid' }));
  const labels = ages.map((_, i) => +(i >= 11));
  const input = { points: ages.map((age) => [age]) };
  const own = await browser.newPage();
  await own.setContent(explorerPage(input, { clusterCount: 2, labels }, { rows }));
  await own.locator('.cluster').first().click();
  const column = (await own.locator('th').allTextContents()).indexOf('age') + 1;
  const listed = await own.locator(`td:nth-child(${column})`).allTextContents();
  expect(listed[0]).toBe('30');
  expect(listed.slice(-4).sort()).toEqual(['10', '14', '46', '50']);

  const lengths = (trait: string, bars: string) =>
    own
      .locator('.trait', { hasText: trait })
      .locator(bars)
      .evaluateAll((all) => all.map((bar) => parseFloat(bar.style.getPropertyValue('--length'))));
  expect(await lengths('plan', '.own')).toEqual([100, 0]);
  expect(await lengths('plan', '.rest')).toEqual([0, 100]);
  const lastOwn = (await lengths('age', '.own')).findLastIndex((length) => length > 0);
  const firstRest = (await lengths('age', '.rest')).findIndex((length) => length > 0);
  expect(lastOwn).toBeGreaterThan(0);
  expect(firstRest).toBeGreaterThan(lastOwn);
});
