import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

it('the demo prints named clusters, and writes the pages that it names', { tags: 'slow' }, () => {
  const folder = mkdtempSync(join(tmpdir(), 'demo-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));

  const command = ['--import', 'tsx', 'examples/demo.ts', folder];
  const printed = execFileSync(process.execPath, command, { encoding: 'utf8' });
  expect(printed).toContain('Path Traversal');
  // The table has 123 Gentoo penguins, whose flippers are the longest.
  expect(printed).toMatch(/123 +flipper about 216/);
  expect(printed.match(/\d clusters, \d outliers/g)).toHaveLength(4);

  const pages = Array.from(printed.matchAll(/^Open (.+) in a browser/gm), ([, path]) => path);
  expect(pages).toHaveLength(3);
  for (const page of pages) expect(readFileSync(page, 'utf8')).toMatch(/^<!doctype html>/i);
});
