import { expect, test } from 'vitest';
import { applyTransform, createModel, encodeTable, predict } from '../../../src';
import { createRandom, normal } from '../../../src/math/random';
import { adaptive, expectError, partition, times } from '../../helpers';

const dayOf = (day) => new Date(Date.UTC(2024, 0, 1) + day * 86_400_000).toISOString();
const novelShare = ({ novelty }) => novelty.filter((value) => value > 0.95).length / novelty.length;

/** Two segments. `dayFor` gives the day of a row from its segment and a uniform draw. */
function customers(seed, dayFor) {
  const random = createRandom(seed);
  return times(400, (i) => ({
    when: dayOf(dayFor(i % 2, random())),
    age: 30 + 25 * (i % 2) + 3 * normal(random),
    spend: 50 + 40 * (i % 2) + 5 * normal(random),
  }));
}

function modelOf(rows) {
  const encoded = encodeTable(rows);
  const model = createModel(encoded, adaptive(encoded), { transform: encoded.transform });
  return { model: JSON.parse(JSON.stringify(model)), ...encoded };
}

test('a date that only says when a row was recorded is left out, unless it is chosen', () => {
  const rows = customers(1, (_, u) => 20 * u);
  const { model, report } = modelOf(rows);
  expect(report.columns[0]).toMatchObject({
    type: 'ignored',
    weight: 0,
    note: expect.stringMatching(/recorded/),
  });
  expect(
    novelShare(
      predict(
        model,
        customers(2, (_, u) => 500 + u),
      ),
    ),
  ).toBeLessThan(0.1);
  expect(encodeTable(rows, { columns: { when: 'date' } }).report.columns[0].weight).toBe(1);
});

test('a date that goes with the other columns counts, and a later one does no harm', () => {
  const { model, report } = modelOf(customers(1, (segment, u) => 300 * segment + 200 * u));
  expect(report.columns[0]).toMatchObject({ type: 'date', weight: 1 });
  expect(model.version).toBe(4);
  const later = predict(
    model,
    customers(2, (_, u) => 3000 + u),
  );
  expect(partition(later.labels)).toEqual(times(400, (i) => i % 2));
  expect(novelShare(later)).toBeLessThan(0.1);
});

test('times of day are circular', () => {
  const random = createRandom(1);
  const rows = times(300, (i) => ({
    at: dayOf(1 + (i % 3) / 3 + normal(random) / 50).slice(11, 16),
  }));
  expect(partition(adaptive(encodeTable(rows)).labels)).toEqual(times(300, (i) => i % 3));
});

test('a transform with no version lets dates run on, and a newer one is refused', () => {
  const { transform } = encodeTable([{ when: dayOf(0) }, { when: dayOf(2) }]);
  const columns = transform.columns.map((rule) => ({ ...rule, range: undefined }));
  const later = [{ when: dayOf(3) }];
  expect(applyTransform(transform, later)[0][0]).toBeCloseTo(1);
  expect(applyTransform({ ...transform, version: undefined, columns }, later)[0][0]).toBeCloseTo(2);
  expectError(
    () => applyTransform({ ...transform, version: 3 }, later),
    'UNSUPPORTED_MODEL_VERSION',
  );
});
