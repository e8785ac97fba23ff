/** Draws the images of the manual again, by running its tutorials against the built package. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { crescentric } from '../fixtures/shapes';
import { macrostateCluster } from '../src';
import { createRandom } from '../src/math/random';
import { spectrumPlot } from '../src/plot';
import { launchChromium } from '../test/browser/chromium';
import { samplesOf } from './samples';

const IMAGES = 'docs/images';
/** It lies inside the package, so that a tutorial can import the package by name. Git ignores it. */
const SCRATCH = 'pictures/tutorials';
const VIEWPORT = { width: 1100, height: 660 };
/** Time for the explorer to finish moving its map. */
const SETTLING_MS = 1000;

function runTutorial(page: string): void {
  const [{ code }] = samplesOf(page);
  writeFileSync(join(SCRATCH, 'tutorial.mjs'), code);
  execFileSync(process.execPath, ['tutorial.mjs'], { cwd: SCRATCH });
}

async function photograph(name: string, { opensCluster }: { opensCluster: boolean }) {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.goto(pathToFileURL(join(SCRATCH, `${name}.html`)).href);
  if (opensCluster) await page.locator('.cluster').first().click();
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path: join(IMAGES, `${name}.png`) });
  await browser.close();
}

mkdirSync(SCRATCH, { recursive: true });
runTutorial('docs/tutorial-texts.md');
runTutorial('docs/tutorial-table.md');
for (const file of readdirSync(SCRATCH)) {
  if (file.endsWith('.svg')) copyFileSync(join(SCRATCH, file), join(IMAGES, file));
}
await photograph('topics', { opensCluster: false });
await photograph('segments', { opensCluster: true });
rmSync(SCRATCH, { recursive: true });

const crescents = macrostateCluster({ points: crescentric(createRandom(1)).points });
writeFileSync(join(IMAGES, 'spectrum.svg'), spectrumPlot(crescents, { height: 300 }));
