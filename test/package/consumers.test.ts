import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { installInto, run } from './install';

const { folder, project: fromTarball } = inject('installed');

const IMPORTS = `
import { macrostateCluster, MacrostateError } from 'macrostate-clustering';
import { scatterPlot } from 'macrostate-clustering/plot';
import { macrostateClusterAsync } from 'macrostate-clustering/worker';`;

const REQUIRES = IMPORTS.replace(/import (.+) from (.+);/g, 'const $1 = require($2);');

const PROGRAM = `
const input = { points: [[0, 0], [0, 1], [1, 0], [1, 1], [20, 0], [20, 1], [21, 0]] };
const codeOf = (error) => error instanceof MacrostateError && error.code;
(async () => {
  const result = macrostateCluster(input);
  console.log(JSON.stringify({
    labels: result.labels,
    workerLabels: (await macrostateClusterAsync(input)).labels,
    workerError: await macrostateClusterAsync([[0, 1], [2, 0]]).catch(codeOf),
    picture: scatterPlot(input, result).slice(0, 4),
    plotError: await (async () => scatterPlot(input, result, { width: 0 }))().catch(codeOf),
  }));
})();`;

const EXPECTED = {
  labels: [0, 0, 0, 0, 1, 1, 1],
  workerLabels: [0, 0, 0, 0, 1, 1, 1],
  workerError: 'ASYMMETRIC',
  picture: '<svg',
  plotError: 'INVALID_OPTION',
};

describe.each([
  ['the tarball', () => fromTarball],
  // A git URL gives the last commit, which builds itself as it is installed.
  ['a git URL', () => installInto(join(folder, 'from-git'), `git+${pathToFileURL('.')}`)],
])('installed from %s', (_, install) => {
  let project: string;
  beforeAll(() => {
    project = install();
  });
  const node = (...args: string[]) => JSON.parse(run(process.execPath, args, project));

  it.each([
    ['main.mjs', IMPORTS],
    ['main.cjs', REQUIRES],
  ])('clusters, uses a worker and plots in %s', (file, head) => {
    writeFileSync(join(project, file), head + PROGRAM);
    expect(node(file)).toEqual(EXPECTED);
  });

  it('does the same in a program given on the command line', () => {
    expect(node('--input-type=module', '--eval', IMPORTS + PROGRAM)).toEqual(EXPECTED);
  });
});
