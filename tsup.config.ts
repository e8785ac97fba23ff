import { readFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import { noticesComment } from './scripts/notices';

/** The fallback script is a file of its own, so that only a page which needs it loads it. */
const SCRIPT_TEXT = './web-thread-text.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** A minified file with the dependencies inside. Their licences ask to travel with them. */
const selfContained: Options = {
  format: 'esm',
  platform: 'browser',
  target: 'es2022',
  minify: true,
  splitting: false,
  noExternal: Object.keys(dependencies).map((name) => new RegExp(`^${name}`)),
  external: [SCRIPT_TEXT],
  banner: { js: noticesComment() },
};

const publicEntries = {
  index: 'src/index.ts',
  plot: 'src/plot/index.ts',
  worker: 'src/worker/index.ts',
};

/** Entries share chunks, so that they share one `MacrostateError` class. */
const shared: Options = {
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
