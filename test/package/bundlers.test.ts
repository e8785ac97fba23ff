import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync, type BuildOptions } from 'esbuild';
import { expect, inject, it } from 'vitest';
import { run } from './install';

const { project } = inject('installed');

const PROGRAM = `
const { MacrostateError } = require('macrostate-clustering');
const { macrostateClusterAsync } = require('macrostate-clustering/worker');
macrostateClusterAsync({ points: [[0], [1], [2], [20], [21]] }).then(
  ({ labels }) => ({ labels }),
  (error) => ({ isOurs: error instanceof MacrostateError, code: error.code, message: error.message }),
).then((outcome) => console.log(JSON.stringify(outcome)));`;

/** Bundles the program, and runs the bundle in Node. */
function outcomeOf(name: string, options: BuildOptions) {
  const [source, outfile] = [join(project, 'requires.cjs'), join(project, 'bundles', name)];
  writeFileSync(source, PROGRAM);
  buildSync({ entryPoints: [source], outfile, bundle: true, logLevel: 'error', ...options });
  return JSON.parse(run(process.execPath, [outfile]));
}

it.each([
  ['server.cjs', 'cjs'],
  ['server.mjs', 'esm'],
] as const)('tells %s, which left the thread behind, to mark it external', (name, format) => {
  expect(outcomeOf(name, { platform: 'node', format })).toEqual({
    isOurs: true,
    code: 'WORKER_FAILED',
    message: expect.stringContaining('mark macrostate-clustering as external'),
  });
});

it('works in a server that took that advice', () => {
  const outcome = outcomeOf('external.cjs', {
    platform: 'node',
    external: ['macrostate-clustering'],
  });
  expect(outcome).toEqual({ labels: [0, 0, 0, 1, 1] });
});

// The browser's worker is only a module. The `module` condition, which webpack reads too, keeps
// `require` from pairing it with the CommonJS core.
it('gives a page that uses require one MacrostateError class', () => {
  expect(outcomeOf('page.mjs', { platform: 'browser', format: 'esm' })).toEqual({
    isOurs: true,
    code: 'WORKER_FAILED',
    message: expect.stringContaining('no Web Workers'),
  });
});
