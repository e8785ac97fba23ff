import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { predict } from '../../src';

const CASES = JSON.parse(readFileSync('fixtures/model-v4-cases.json', 'utf8'));

test.each(CASES)(
  'a saved model of $name predicts as it did',
  ({ model, items, labels, novelty }) => {
    expect(model.version).toBe(4);
    expect(predict(model, items)).toMatchObject({ labels, novelty });
  },
);
