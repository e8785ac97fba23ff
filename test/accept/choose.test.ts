import { describe, expect, it } from 'vitest';
import { choose } from '../../src/accept/choose';
import { times } from '../helpers';

/** A trial on four states, where cluster k is state k unless `values` says otherwise. */
function trial(
  verdict,
  certainties,
  values = certainties.map((_, k) => times(4, (i) => +(i === k))),
) {
  const block = { states: Int32Array.from(times(4)), values, certainties };
  return { clusterCount: certainties.length, gapRatio: 9, verdict, reason: '', blocks: [block] };
}

describe('an incomplete clustering', () => {
  const sourceBeside = (rival) =>
    choose([trial('accepted', [0.9, 0.9]), rival], 0.68, true).sourceCount;
  const threeOfFour = [0.9, 0.9, 0.9, 0.5];

  it('wins only with more clusters than the acceptable one', () => {
    expect(sourceBeside(trial('uncertain', threeOfFour))).toBe(4);
    expect(sourceBeside(trial('uncertain', [0.9, 0.9, 0.5, 0.5]))).toBe(2);
  });

  it.each(['no-gap', 'too-small'])('is never taken from a trial that is %s', (verdict) => {
    expect(sourceBeside(trial(verdict, threeOfFour))).toBe(2);
  });

  it('is passed over where a cluster that it keeps is empty', () => {
    const values = [
      [0.9, 0.9, 0, 0],
      [0, 0, 0.9, 0],
      [0.1, 0.1, 0.1, 0],
      [0, 0, 0, 1],
    ];
    expect(sourceBeside(trial('uncertain', threeOfFour, values))).toBe(2);
  });
});
