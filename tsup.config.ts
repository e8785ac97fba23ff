import { readFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';

/** The fallback script is a file of its own, so that only a page which needs it loads it. */
const SCRIPT_TEXT = './web-thread-text.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/**
 * ml-matrix's entry wraps a CommonJS file, from which no bundler can drop anything. Its ES source
 * lets this build take in only the classes that are used, and spare a page the rest.
 */
const matrixSource: Options = {
  noExternal: ['ml-matrix'],
  esbuildOptions(options) {
    options.alias = { 'ml-matrix': './node_modules/ml-matrix/src/index.js' };
  },
  banner: {
    js: '/*! macrostate-clustering, with parts of ml-matrix (© Michaël Zasso). MIT licence. */',
  },
};

/** A minified file with the dependencies inside. Their licences ask to travel with them. */
const selfContained: Options = {
  ...matrixSource,
  format: 'esm',
  platform: 'browser',
  target: 'es2022',
  minify: true,
  splitting: false,
  noExternal: Object.keys(dependencies).map((name) => new RegExp(`^${name}`)),
  external: [SCRIPT_TEXT],
  banner: {
    js: '/*! macrostate-clustering, with ml-matrix (© Michaël Zasso) and alea (© Johannes Baagøe). MIT licence. */',
  },
};

const publicEntries = {
  index: 'src/index.ts',
  plot: 'src/plot/index.ts',
  worker: 'src/worker/index.ts',
};

/** Entries share chunks, so that they share one `MacrostateError` class. */
const shared: Options = {
  ...matrixSource,
  target: 'es2022',
  splitting: true,
  // Has Rollup write the CommonJS chunks. The default converter turns `?.` and `??` into calls.
  treeshake: true,
  removeNodeProtocol: false,
  external: [SCRIPT_TEXT],
  dts: { entry: publicEntries },
};

export default defineConfig([
  {
    ...shared,
    format: 'esm',
    entry: {
      ...publicEntries,
      'worker-web': 'src/worker/web.ts',
      'node-thread': 'src/worker/node-thread.ts',
    },
  },
  { ...shared, format: 'cjs', entry: publicEntries },
  {
    ...selfContained,
    entry: { standalone: 'src/worker/standalone.ts', 'web-thread': 'src/worker/web-thread.ts' },
  },
  {
    ...selfContained,
    entry: { 'web-thread-text': 'src/worker/web-thread.ts' },
    plugins: [
      {
        name: 'script-as-text',
        renderChunk: (code) => ({ code: `export const scriptText = ${JSON.stringify(code)};\n` }),
      },
    ],
  },
]);
