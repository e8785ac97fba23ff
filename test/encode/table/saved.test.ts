import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { applyTransform } from '../../../src/encode/transform';

it('a transform saved by release 6f82e35 gives the same points', () => {
  const saved = JSON.parse(readFileSync('fixtures/table-transform.json', 'utf8'));
  expect(JSON.stringify(applyTransform(saved.transform, saved.rows))).toBe(
    JSON.stringify(saved.points),
  );
});
