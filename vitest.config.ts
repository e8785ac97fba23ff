import { defineConfig } from 'vitest/config';

/** The suites that pack and install the package. Each has a command of its own. */
const INSTALLED = ['package', 'browser'];

/** These replace modules, so each needs a registry of its own. The rest share one, which halves their time. */
const MOCKING = [
  'eigen/slow-modes',
  'math/wasm',
  'methods/paper/draft',
  'methods/paper/pruning',
  'methods/paper/warnings',
  'neighbors/kernel',
].map((name) => `test/${name}.test.ts`);

const unit = {
  tags: [{ name: 'slow', description: 'Over a second long. `npm run test:slow` runs these.' }],
  testTimeout: 300_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...unit,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [...MOCKING, ...INSTALLED.map((name) => `test/${name}/**`)],
          isolate: false,
        },
      },
      { test: { ...unit, name: 'unit-mocking', include: MOCKING } },
      ...INSTALLED.map((name) => ({
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          globalSetup: 'test/package/install.ts',
          fileParallelism: false,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      })),
    ],
  },
});
