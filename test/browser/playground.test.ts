import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dsvFormat } from 'd3-dsv';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, inject, it } from 'vitest';
import { withStrays } from '../../fixtures/everyday';
import { blobs, partition, times } from '../helpers';
import { launchChromium } from './chromium';
import { serveWithVite, type Site } from './server';

let browser: Browser;
let site: Site;
let page: Page;

const PATIENCE = { timeout: 120_000 };
const status = () => expect.poll(() => page.getByRole('status').textContent(), PATIENCE);
const open = (buffer: Buffer) =>
  page.locator('#file').setInputFiles({ name: 'mine.csv', mimeType: 'text/csv', buffer });

/** Two groups, whose names are both formulas and markup. */
const TABLE = [
  '<b>name</b>,width,height',
  ...blobs([30, 30]).points.map(([x, y], i) => `=<img src=${i}>,${x},${x + y}`),
].join('\n');

beforeAll(async () => {
  site = await serveWithVite('examples/playground', join(inject('installed').folder, 'vite'));
  browser = await launchChromium();
  page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
});

beforeEach(async () => {
  await page.goto(site.origin);
  await status().toBe('4 clusters among 2,000 items');
});

afterAll(async () => {
  await browser?.close();
  await site?.close();
});

it('clusters a chosen fixture, and follows the thresholds and the method', async () => {
  await page.getByLabel('Data', { exact: true }).selectOption('gaussians-20d-4');
  await status().toBe('4 clusters among 200 items');
  expect(await page.locator('figure svg').count()).toBe(2);
  await page.getByText('Advanced').click();
  await page.getByLabel('Method').selectOption('paper');
  await page.getByLabel('Least certainty').fill('1');
  await status().toMatch(/^1 cluster/);
  await page.getByLabel('Method').selectOption('adaptive');
  await status().toMatch(/^4 clusters/);
});

it('maps thousands of embeddings', async () => {
  await page.getByLabel('Data', { exact: true }).selectOption('topics');
  await status().toBe('30 clusters among 3,000 items');
  expect(await page.locator('#explorer .cluster').count()).toBe(30);
});

it('steps through the levels, by the buttons and by the tree', async () => {
  const listed = () => page.locator('#explorer .cluster').count();
  await page.getByRole('button', { name: 'More clusters' }).click();
  expect(await listed()).toBeGreaterThan(4);
  await page.locator('#tree [data-level="0"] > *').first().click();
  expect(await listed()).toBeLessThan(4);
  expect(await page.locator('body').innerText()).not.toMatch(/flux|Infinity|NaN|γ/);
});

it('takes a file as Excel saves it, keeps its cells text, and sends nothing', async () => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  const text = `\ufeffSurvey\r\n\r\n${TABLE.replaceAll(',', ';').replaceAll('.', ',')}`;
  await open(Buffer.from(text, 'utf16le'));
  await status().toBe('2 clusters among 60 items');
  await page.getByLabel('Search').fill('src=7>');
  expect(await page.locator('.panel th').first().textContent()).toBe('<b>name</b>');
  expect(await page.locator('.panel td').first().textContent()).toBe('=<img src=7>');
  expect(await page.locator('img, b').count()).toBe(0);

  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download' }).click();
  const download = await saving;
  expect(download.suggestedFilename()).toBe('mine-clusters.csv');
  const [header, ...rows] = dsvFormat(';').parseRows(readFileSync(await download.path(), 'utf8'));
  expect(header.slice(1)).toEqual(['width', 'height', 'cluster', 'name', 'strength']);
  expect(rows[7][0]).toBe("'=<img src=7>");
  expect(partition(rows.map((row) => +row[3]))).toEqual(partition(times(60, (i) => +(i >= 30))));
  const isOwnCode = (line) => line.replace('blob:', '').startsWith(`GET ${site.origin}/`);
  expect(requests.filter((line) => !isOwnCode(line) || line.includes('img'))).toEqual([]);
});

it.each(['paste', 'drop'])('takes rows by a %s', async (type) => {
  await page.evaluate(
    ([type, text]) => {
      const data = new DataTransfer();
      if (type === 'paste') data.setData('text/plain', text.replaceAll(',', '\t'));
      else data.items.add(new File([text], 'mine.csv'));
      dispatchEvent(
        type === 'paste'
          ? new ClipboardEvent(type, { clipboardData: data })
          : new DragEvent(type, { dataTransfer: data }),
      );
    },
    [type, TABLE],
  );
  await status().toBe('2 clusters among 60 items');
});

it('follows the columns that are picked', async () => {
  for (const name of ['age', 'orders']) await page.getByLabel(name, { exact: true }).uncheck();
  await expect
    .poll(() => page.locator('#notes').textContent(), PATIENCE)
    .toContain('income (scaled)');
});

async function renameCluster(place: number, name: string) {
  await page.locator('.cluster').nth(place).click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByRole('button', { name: 'Rename' }).click();
}

it('keeps typed names through a split and a merge, and undoes each correction', async () => {
  const listed = () => page.locator('.cluster strong').allTextContents();
  const first = await listed();
  await renameCluster(3, 'Small');
  await page.getByRole('button', { name: 'All clusters' }).click();
  await renameCluster(0, '<i>Mine</i>');
  await page.getByRole('button', { name: 'Split in two' }).click();
  await status().toMatch(/^5 clusters/);
  const split = await listed();
  expect(split).toEqual(expect.arrayContaining(['<i>Mine</i>', 'Small', first[1], first[2]]));

  await page.locator('.cluster', { hasText: 'Small' }).click();
  await page.getByLabel('Merge with').selectOption({ label: '<i>Mine</i>' });
  await page.getByRole('button', { name: 'Merge', exact: true }).click();
  await status().toMatch(/^4 clusters/);
  expect((await listed()).filter((name) => /Mine.*Small|Small.*Mine/.test(name))).toHaveLength(1);

  const undo = page.getByRole('button', { name: 'Undo' });
  await undo.click();
  expect(await listed()).toEqual(split);
  for (let k = 0; k < 3; k++) await undo.click();
  expect(await listed()).toEqual(first);
  expect(await undo.isDisabled()).toBe(true);
});

it('saves the explorer page with the corrections', async () => {
  await renameCluster(0, '</script>Mine');
  await page.getByRole('button', { name: 'Split in two' }).click();
  await status().toMatch(/^5 clusters/);
  const names = await page.locator('.cluster strong').allTextContents();
  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save as a page' }).click();
  const saved = await browser.newPage();
  await saved.setContent(readFileSync(await (await saving).path(), 'utf8'));
  expect(await saved.locator('.cluster strong').allTextContents()).toEqual(names);
  await saved.close();
});

it('folds the notes on columns, and words them for the page', async () => {
  const rows = TABLE.split('\n').map((line, i) => `${line},${i ? (i % 9 ? '' : i) : 'rare'}`);
  await open(Buffer.from(rows.join('\n')));
  await status().toMatch(/among 60 items/);
  const note = page.locator('#column-notes li');
  expect(await note.isVisible()).toBe(false);
  await page.getByText('1 note on the columns').click();
  expect(await note.innerText()).toMatch(/"rare" was left out.*tick it under “Columns”/);
  await page.getByLabel('rare', { exact: true }).check();
  await expect.poll(() => note.count(), PATIENCE).toBe(0);
});

it('marks noise', async () => {
  const { points } = withStrays(2, 1);
  await open(Buffer.from(['x,y', ...points].join('\n')));
  await status().toMatch(/among/);
  const noise = async () =>
    Number((await page.getByRole('status').textContent())?.match(/(\d+) marked/)?.[1] ?? 0);
  const before = await noise();
  await page.getByLabel('Mark stray items').check();
  await expect.poll(noise, PATIENCE).toBeGreaterThan(before);
});

it('asks about a date that is open, and refuses a file that is too large', async () => {
  await open(Buffer.from('day,cost\n01/02/2024,5\n03/04/2024,7\n05/06/2024,8\n'));
  await status().toMatch(/"01\/02\/2024".*Choose the order of dates/);
  await page.getByLabel('Order of dates').selectOption('day-first');
  await status().toMatch(/among 3 items/);
  // Made in the page: to send it there would take longer than all the other tests.
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(50_000_001)], 'large.csv'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await status().toContain('the limit is 50 MB');
});

it('clusters points drawn with the mouse', async () => {
  await page.getByLabel('Data', { exact: true }).selectOption('drawing');
  const box = await page.getByLabel('Drawing pad').boundingBox();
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
  await page.getByRole('button', { name: 'Run again' }).click();
  await status().toMatch(/^4 clusters/);
});

it('fits a narrow screen', async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
