import { defineConfig } from 'vitest/config';

/** The suites that pack and install the package. Each has a command of its own. */
const INSTALLED = ['package', 'browser'];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: INSTALLED.map((name) => `test/${name}/**`),
          tags: [
            { name: 'slow', description: 'Over a second long. `npm run test:slow` runs these.' },
          ],
          testTimeout: 300_000,
          hookTimeout: 120_000,
        },
      },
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
