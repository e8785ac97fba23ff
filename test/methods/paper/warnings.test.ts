import { describe, expect, it, vi } from 'vitest';
import { adjustedRandIndex } from '../../../bench/score';
import { MISLEADING } from '../../../fixtures/misleading';
import { macrostateCluster, MacrostateError } from '../../../src';
import { readOptions } from '../../../src/api/options';
import { createRandom } from '../../../src/math/random';
import { planFor } from '../../../src/methods';
import { adaptivePlan } from '../../../src/methods/adaptive';
import { secondOpinion } from '../../../src/methods/second-opinion';
import { diagnosePaper } from '../../../src/methods/paper/warnings';
import { searchByGap } from '../../../src/methods/paper/search';
import { solveInRounds } from '../../../src/methods/paper/solve';
import { readMicrostates } from '../../../src/transition/microstates';
import { blobs, expectClose, expectError, expectValid, times, warningCodes } from '../../helpers';

vi.mock('../../../src/methods/adaptive', { spy: true });
vi.mock('../../../src/methods/paper/search', { spy: true });

function expectWarning(points, code, options) {
  const result = macrostateCluster({ points }, options);
  expectValid(result, points.length);
  expect(result.warnings.find((warning) => warning.code === code)?.message).toMatch("'adaptive'");
  return result;
}

/** Strays that each hide the next. A search up to m = 2 meets one of them a round. */
const strays = (count) => times(count, (k) => [1e3 ** (k + 1), 0]);

it('has nothing to say about clear blobs', () => {
  expect(warningCodes(macrostateCluster({ points: blobs([30, 25, 20], 1.5).points }))).toEqual([]);
});

it('warns of an even strip cut in half, whose gap is 4 and certainties 0.75', () => {
  const { gapRatio, certainties } = expectWarning(
    times(100, (i) => [i]),
    'POSSIBLE_OVERSPLIT',
  );
  expectClose([gapRatio, certainties], [4, 0.75, 0.75], 0.01);
});

it('warns of a giant cluster with crumbs', { tags: 'slow' }, () => {
  expectWarning([...blobs([60]).points, [5, 0], [5.1, 0]], 'GIANT_CLUSTER');
});

it('warns of pruning that runs on', () => {
  const { outliers } = expectWarning([...blobs([30]).points, ...strays(6)], 'HEAVY_PRUNING', {
    maxClusters: 2,
  });
  expect(outliers).toEqual(times(6, (k) => 30 + k));
});

it('stops pruning that does not end, and says so', () => {
  expectWarning([...blobs([30]).points, ...strays(40)], 'PRUNING_LIMIT', { maxClusters: 2 });
});

it('counts the rounds of the chosen C(m) with those of them all', () => {
  // The lone state is an isolated subset, and leaves in one round before any search.
  const settings = readOptions();
  const plan = planFor({ points: [...blobs([99]).points, [1e3, 0]] }, settings);
  const search = { pruned: { rounds: 4, isPruningCutShort: true, rateUnit: 1 } };
  vi.mocked(searchByGap).mockReturnValueOnce(search);
  const { diagnose } = solveInRounds(
    plan,
    { ...settings, minClusterSize: 2 },
    (_, rounds) => rounds,
  );
  expect(diagnose()).toEqual({ rounds: 5, isPruningCutShort: true });
});

describe('the patterns', () => {
  const strip = { accepted: true, gapRatio: 4.9, certainties: [0.81, 0.81] };
  const sized = (large, small, stray = 0) => ({
    labels: [large, small, stray].flatMap((size, k) => times(size, () => (k < 2 ? k : -1))),
    outliers: times(stray, (k) => large + small + k),
  });

  it.each([
    [strip, {}, ['POSSIBLE_OVERSPLIT']],
    [{ ...strip, gapRatio: 5 }, {}, []],
    [{ ...strip, certainties: [0.81, 0.83] }, {}, []],
    [{ ...strip, accepted: false }, {}, []],
    [sized(9, 1, 5), {}, ['GIANT_CLUSTER']],
    [sized(8, 1), {}, []],
    [{}, { rounds: 4 }, []],
    [{}, { rounds: 5 }, ['HEAVY_PRUNING']],
    [{}, { rounds: 30, isPruningCutShort: true }, ['PRUNING_LIMIT']],
  ])('end where they should: %j after %j gives %j', (fields, history, codes) => {
    const clear = { clusterCount: 2, accepted: true, gapRatio: 50, certainties: [1, 1] };
    const result = { ...clear, ...sized(5, 5), ...fields };
    const warnings = diagnosePaper(result, { rounds: 0, ...history });
    expect(warningCodes({ warnings })).toEqual(codes);
  });
});

describe('the second opinion', () => {
  it.each(Object.entries(MISLEADING))(
    'leaves no wrong answer on %s without a warning, and no right one with',
    { tags: 'slow' },
    (_, draw) => {
      for (let seed = 1; seed <= 4; seed++) {
        const { labels, ...input } = draw(createRandom(seed));
        const result = macrostateCluster(input);
        const isRight =
          result.clusterCount === new Set(labels).size &&
          adjustedRandIndex(labels, result.labels) > 0.9;
        expect(result.warnings.some(({ message }) => message.includes("'adaptive'"))).toBe(
          !isRight,
        );
      }
    },
  );

  it('gives both counts', () => {
    const { points } = blobs([30, 25, 20], 1.5);
    const { warnings } = expectWarning(points, 'METHODS_DISAGREE', { minGapRatio: 1e9 });
    expect(warnings[0].message).toMatch(/gives 1 cluster, .* gives 3\./);
  });

  it('compares the members where the counts agree', () => {
    const { points, labels } = blobs([30, 25, 20], 1.5);
    const settings = readOptions();
    const states = readMicrostates({ points }, settings);
    const opinionOf = (relabel) =>
      secondOpinion({ clusterCount: 3, labels: labels.map(relabel) }, states, settings);
    expect(opinionOf((label) => 2 - label)).toEqual([]);
    expect(opinionOf((label, i) => (i < 3 ? 1 : i < 10 ? -1 : label))).toEqual([]);
    expect(opinionOf((label, i) => (i < 4 ? 1 : label))[0].message).toMatch('other members');
    expect(opinionOf((label, i) => (i === 0 ? 2 : Math.min(label, 1))).length).toBe(1);
  });

  it('does not cost the result where it meets a limit, but obeys an abort', () => {
    const { points, labels } = blobs([30, 25, 20], 1.5);
    const failingWith = (code) => {
      vi.mocked(adaptivePlan).mockImplementationOnce(() => {
        throw new MacrostateError(code, 'Stopped.');
      });
      return macrostateCluster({ points });
    };
    expect(failingWith('TOO_LARGE')).toMatchObject({ labels, warnings: [] });
    expectError(() => failingWith('ABORTED'), 'ABORTED');
  });

  it('is not asked about a given count', () => {
    const { points } = blobs([30, 25, 20], 1.5);
    expect(macrostateCluster({ points }, { clusterCount: 2 }).warnings).toEqual([]);
  });
});
