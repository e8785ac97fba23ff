import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { build } from 'tsup';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { FENCED_BLOCK, samplesOf } from '../../scripts/samples';
import { instrument, mismatches } from './output';

const ENTRIES = {
  'macrostate-clustering': 'src/index.ts',
  'macrostate-clustering/plot': 'src/plot/index.ts',
  'macrostate-clustering/worker': 'src/worker/index.ts',
};

/** Packages that a sample imports but the project does not install, and the files that stand for them. */
const STAND_INS = { '@huggingface/transformers': 'test/docs/transformers.ts' };

const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** A page that is missing fails a test of its own, so that it does not hide the other faults. */
const textOf = (page: string) => (existsSync(page) ? readFileSync(page, 'utf8') : '');
const proseOf = (page: string) => textOf(page).replace(FENCED_BLOCK, '');

// A copy of the package, in a place that finds the dependencies. A sample inside it imports the
// package by name, and so goes through the `exports` of package.json.
const folder = mkdtempSync(resolve('node_modules/.docs-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const samples = PAGES.filter(existsSync).flatMap((page) =>
  samplesOf(page).map(({ language, line, code }) => ({
    name: `${page}:${line}`,
    file: join(folder, `${page.replace('/', '-')}-${line}.m${language}`),
    code,
  })),
);
const typedSamples = samples.filter(({ file }) => file.endsWith('.mts'));

let program: ts.Program;
beforeAll(() => {
  for (const { file, code } of typedSamples) writeFileSync(file, code);
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, resolve('.'));
  const paths = Object.entries({ ...ENTRIES, ...STAND_INS }).map(([name, file]) => [
    name,
    [resolve(file)],
  ]);
  program = ts.createProgram([...typedSamples.map(({ file }) => file), ...Object.values(ENTRIES)], {
    ...options,
    strict: true,
    types: ['node'],
    paths: Object.fromEntries(paths),
  });
});

function sourceOf(file: string): ts.SourceFile {
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${file} is not in the program.`);
  return source;
}

describe('the code samples', () => {
  beforeAll(async () => {
    copyFileSync('package.json', join(folder, 'package.json'));
    for (const [name, file] of Object.entries(STAND_INS)) {
      const home = join(folder, 'node_modules', name);
      mkdirSync(home, { recursive: true });
      const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
      writeFileSync(join(home, 'index.js'), ts.transpile(readFileSync(file, 'utf8'), options));
    }
    await build({
      config: false,
      silent: true,
      format: 'esm',
      target: 'es2022',
      entry: {
        index: 'src/index.ts',
        plot: 'src/plot/index.ts',
        worker: 'src/worker/index.ts',
        'node-thread': 'src/worker/node-thread.ts',
      },
      outDir: join(folder, 'dist'),
    });
  });

  it('are found', () => {
    const inTutorials = samples.filter(({ name }) => name.includes('tutorial'));
    expect(inTutorials).toHaveLength(2);
    expect(typedSamples.length).toBeGreaterThan(0);
  });

  it.each(typedSamples)('$name compiles', { tags: 'slow' }, ({ file }) => {
    const source = sourceOf(file);
    const faults = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ];
    expect(ts.formatDiagnostics(faults, ts.createCompilerHost({}))).toBe('');
  });

  function faultsInOutput(file: string, code: string): string[] {
    const { script, comments } = instrument(code);
    const { target, module } = program.getCompilerOptions();
    // JavaScript runs as it is written, so that a type annotation in it fails as it would for a reader.
    const isTyped = file.endsWith('.mts');
    const runnable = file.replace(/ts$/, 'js');
    writeFileSync(runnable, isTyped ? ts.transpile(script, { target, module }) : script);
    const { status, stdout, stderr } = spawnSync(process.execPath, [runnable], {
      cwd: folder,
      encoding: 'utf8',
      timeout: 60_000,
    });
    expect(status, stderr).toBe(0);
    return mismatches(comments, stdout);
  }

  it.each(samples)('$name prints what its comments say', { tags: 'slow' }, ({ file, code }) => {
    expect(faultsInOutput(file, code)).toEqual([]);
  });

  it('would fail for a wrong comment', () => {
    const code = `
      console.log([0, 2 / 3], 'a'); // [0, 0.67] a; a remark
      console.log(2 / 3); // 0.66
      console.log(1.2); // 1
      console.log([1, 2]); // [1]
      if (false) console.log(1); // 1`;
    expect(faultsInOutput(join(folder, 'wrong.mjs'), code)).toEqual([
      `prints "${2 / 3}", not "0.66"`,
      'prints "1.2", not "1"',
      'prints "[ 1, 2 ]", not "[1]"',
      'prints "", not "1"',
    ]);
  });
});

it.each(Object.entries(ENTRIES))('every export of %s has a doc comment', (_, file) => {
  const checker = program.getTypeChecker();
  const entry = checker.getSymbolAtLocation(sourceOf(file));
  const exported = entry ? checker.getExportsOfModule(entry) : [];
  const bare = exported.filter((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target.getDocumentationComment(checker).length === 0;
  });
  expect(exported.length).toBeGreaterThan(0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page: string): string[] {
  return Array.from(proseOf(page).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

describe.each(PAGES)('%s', (page) => {
  it('exists', () => {
    expect(existsSync(page)).toBe(true);
  });

  it('has relative links that resolve', () => {
    const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
    const links = Array.from(prose.matchAll(/(?:\]\(|(?:src|href)=")([^\s)"]+)/g), (m) => m[1]);
    const broken = links.filter((link) => {
      if (/^\w+:/.test(link)) return false;
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(target)) return true;
      return anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor);
    });
    expect(broken).toEqual([]);
  });

  it('names only source files that exist', () => {
    const paths = proseOf(page).match(/(?<=`)(src|test|bench|fixtures|scripts)\/[\w./-]+(?=`)/g);
    expect((paths ?? []).filter((path) => !existsSync(path))).toEqual([]);
  });
});
