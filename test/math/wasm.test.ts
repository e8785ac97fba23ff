import { afterEach, expect, it, vi } from 'vitest';
import { around, gaussian } from '../../fixtures/sampling';
import { createRandom } from '../../src/math/random';
import { times } from '../helpers';

afterEach(() => vi.unstubAllGlobals());

it('the default method gives the same bits without WebAssembly', { tags: 'slow' }, async () => {
  const random = createRandom(1);
  // In so many dimensions every pair has a rate, so Γ is full.
  const points = times(3, () => around(gaussian(40, random), 501, 0.6, random)).flat();
  const fitAfresh = async () => {
    vi.resetModules();
    return JSON.stringify((await import('../../src')).macrostateCluster({ points }));
  };
  const compiled = await fitAfresh();
  expect(JSON.parse(compiled).clusterCount).toBe(3);
  vi.stubGlobal('WebAssembly', undefined);
  expect((await fitAfresh()) === compiled).toBe(true);
});
