/** What the compiler and an editor make of a caller's input. */
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const HEAD = `
import * as core from '../../src';
import { layout, scatterPlot } from '../../src/plot';
import { macrostateClusterAsync } from '../../src/worker';
declare const points: number[][], result: core.MacrostateResult;`;

/** Each call takes `INPUT`. */
const CALLS = `
core.macrostateCluster(INPUT);
macrostateClusterAsync(INPUT);
core.createModel(INPUT, result);
core.assessStability(INPUT);
core.macrostateKinetics(INPUT, result);
core.outlierScores(INPUT, result);
core.representativeItems(INPUT, result);
core.dissimilarityMatrix(INPUT);
core.transitionMatrix(INPUT);
layout(INPUT);
scatterPlot(INPUT, result);`;

const callsWith = (input: string) => CALLS.replaceAll('INPUT', input);

const SOUND = {
  'a name in a variable': `
    const input = { points, metric: 'cosine' };
    core.predict(core.createModel(input, result), input);
    ${callsWith('input')}`,
  'a function of rows, without annotations': callsWith(
    '{ points, metric: (a, b) => a[0] - b[0] + a.length }',
  ),
  'a function of items, without annotations': `
    core.macrostateCluster({ items: ['a'], metric: (a, b) => a.localeCompare(b) });`,
  'an input that is narrowed to its form': `
    declare const input: core.MacrostateInput;
    const form: core.PointsInput | null = 'points' in input ? input : null;`,
  'the exported types, which name only the real metrics': `
    declare const input: core.PointsInput;
    const names: 'euclidean' | 'manhattan' | 'cosine' | 'haversine' | null =
      typeof input.metric === 'string' ? input.metric : null;
    const metric: core.Metric | undefined = input.metric;
    ${callsWith('input')}`,
};

const UNSOUND = {
  'a number as the metric': 'core.macrostateCluster({ points, metric: 2 });',
  'a name as the metric of items': `core.macrostateCluster({ items: ['a'], metric: 'cosine' });`,
  'a row used as text': 'core.macrostateCluster({ points, metric: (a) => a.trim().length });',
  'a misspelt name in a PointsInput': `const input: core.PointsInput = { points, metric: 'cos' };`,
};

const UNFINISHED = callsWith(`{ points, metric: '' }`);

const fileOf = (code: string) => resolve(`test/api/sample-${codes.indexOf(code)}.ts`);
const codes = [...Object.values(SOUND), ...Object.values(UNSOUND), UNFINISHED];
const texts = new Map(codes.map((code) => [fileOf(code), HEAD + code]));
const readFile = (file: string) => texts.get(resolve(file)) ?? ts.sys.readFile(file);

const service = ts.createLanguageService({
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2022.d.ts'],
    types: [],
  }),
  getScriptFileNames: () => [...texts.keys()],
  getScriptVersion: () => '',
  getProjectVersion: () => '1',
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(readFile(file) ?? ''),
  getCurrentDirectory: () => resolve('.'),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: ts.sys.fileExists,
  readFile,
});

const faultsIn = (code: string) =>
  service
    .getSemanticDiagnostics(fileOf(code))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));

it.each(Object.entries(SOUND))('the compiler accepts %s', { tags: 'slow' }, (_, code) => {
  expect(faultsIn(code)).toEqual([]);
});

it.each(Object.entries(UNSOUND))('the compiler refuses %s', (_, code) => {
  expect(faultsIn(code)).not.toEqual([]);
});

it('an editor offers the names of the metrics in every call', () => {
  const offers = Array.from((HEAD + UNFINISHED).matchAll(/''/g), ({ index }) =>
    service
      .getCompletionsAtPosition(fileOf(UNFINISHED), index + 1, {})
      ?.entries.map(({ name }) => name)
      .sort(),
  );
  const calls = CALLS.trim().split('\n');
  expect(offers).toEqual(calls.map(() => ['cosine', 'euclidean', 'haversine', 'manhattan']));
});
