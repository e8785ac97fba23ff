import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';
import { expect, inject, it } from 'vitest';

const { project } = inject('installed');

const MAX_GZIPPED_BYTES = 100_000;

it('costs a page at most 100 kB to import macrostateCluster, with no plot or worker code', async () => {
  const input = join(project, 'core-only.js');
  const source = `import { macrostateCluster } from 'macrostate-clustering';
    globalThis.macrostateCluster = macrostateCluster;`;
  writeFileSync(input, source);
  const { output } = (await build({
    root: project,
    configFile: false,
    logLevel: 'warn',
    build: { write: false, rolldownOptions: { input } },
  })) as Rolldown.RolldownOutput;

  expect(output).toHaveLength(1);
  const [{ code }] = output;
  const { length } = gzipSync(code, { level: 9 });
  console.log(`macrostateCluster: ${code.length} characters minified, ${length} bytes gzipped`);
  expect(length).toBeLessThanOrEqual(MAX_GZIPPED_BYTES);
  expect(code).not.toMatch(/2000\/svg|new Worker/);
});
