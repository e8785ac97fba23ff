import { describe, expect, it, vi } from 'vitest';
import { gaussianGrid } from '../../../fixtures/sampling';
import { macrostateCluster, slowModes, transitionMatrix } from '../../../src';
import { readOptions } from '../../../src/api/options';
import { createRandom } from '../../../src/math/random';
import { range } from '../../../src/math/vectors';
import { draftOf, largestGap } from '../../../src/methods/paper/draft';
import { expectClose, times } from '../../helpers';

vi.mock('../../../src/methods/paper/draft', { spy: true });

/** A line of states, whose links have these rates. */
function chain(rates) {
  const from = times(rates.length);
  const to = from.map((i) => i + 1);
  const both = { from: [...from, ...to], to: [...to, ...from], values: [...rates, ...rates] };
  return transitionMatrix({ rates: { size: rates.length + 1, ...both } });
}

function draftFor(network, fastest, top) {
  const part = { network, placeOf: range(network.weights.length) };
  return draftOf(part, fastest / network.rateUnit, top, readOptions());
}

describe('a draft', () => {
  // A chain is the worst case, as all that flows along it passes every shorted link.
  it('has relaxation times that are short by no more than it says', () => {
    for (let seed = 1; seed <= 10; seed++) {
      const random = createRandom(seed);
      const network = chain(times(80, () => 10 ** (-6 * random())));
      const rates = slowModes(network, 4).eigenvalues.map((rate) => rate / network.rateUnit);
      const draft = draftFor(network, rates[3] * network.rateUnit, 3);
      for (const m of [1, 2, 3]) {
        const lost = 1 / rates[m] - 1 / draft.rates[m];
        expect(lost).toBeGreaterThan(0);
        expect(lost).toBeLessThan(draft.lostTime);
        expect(largestGap(draft, m)).toBeGreaterThanOrEqual(rates[m] / rates[m - 1]);
      }
    }
  });

  it('is refused where the slow modes lie among the links that it would short', () => {
    const network = chain(times(80, (i) => (i % 20 === 10 ? 1e-9 : 1 + i / 80)));
    expect(draftFor(network, 1e-9, 4)).not.toBeNull();
    expect(draftFor(network, 1e-9, 5)).toBeNull();
    expect(draftFor(network, 1e-2, 4)).toBeNull();
  });

  it('changes no verdict, and no clustering', { tags: 'slow' }, () => {
    const { points } = gaussianGrid(2, 600, 8, 2, createRandom(1));
    draftOf.mockClear();
    const quick = macrostateCluster({ points }, { maxClusters: 7 });
    expect(draftOf.mock.results.filter(({ value }) => value).length).toBeGreaterThan(1);
    draftOf.mockReturnValue(null);
    const full = macrostateCluster({ points }, { maxClusters: 7 });
    draftOf.mockReset();
    expect(quick.eigenvalues).toEqual(full.eigenvalues);
    full.candidates.forEach(({ verdict, clustering, gapRatio }, k) => {
      expect(quick.candidates[k]).toMatchObject({ verdict, clustering });
      expectClose(1 / quick.candidates[k].gapRatio, 1 / gapRatio, 1e-3);
    });
  });
});
