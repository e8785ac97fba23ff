/**
 * Whether a border is a bottleneck. In a featureless region, of any shape or dimension, the flux
 * through a sweeping cut rises and falls once. Between two clusters it dips.
 */
import type { AdaptiveNetwork } from '../network';
import { PARAMETERS } from '../parameters';
import type { Profile } from './sweep';

/**
 * The depth of the dip at a border in standard errors, divided by the most that chance would give.
 * Valleys of every breadth are tried: a narrow one is deeper, but a broad one has a smaller error.
 */
export function barrierOf(profile: Profile, network: AdaptiveNetwork): number {
  const { roughness } = network;
  const { length, border, statesPerNode } = profile;
  const { peakSpan, higherPeak, higherPeakInPlane, statesPerSample, errorFloor } = PARAMETERS;
  const span = Math.ceil(peakSpan * Math.min(border, length - border));
  const peaks = [peakOf(profile, 0, border, span), peakOf(profile, border, length, span)];
  const [lower, higher] = peaks.map(({ flux }) => flux).sort((a, b) => a - b);
  const width = Math.min(...peaks.map(({ width }) => width));
  if (!(lower > 0 && width > 0)) return 0;
  const peak = lower * (higher / lower) ** (higherPeak + higherPeakInPlane * roughness);

  // The variance of the logarithm of a mean flux falls with the states that it rests on.
  const samplesIn = (nodes: number) => width + (nodes * statesPerNode) / statesPerSample;
  let highest = -Infinity;
  // The valley's half-breadth is first 0, then the width of the cut, and doubles from there.
  const widthInNodes = Math.ceil(width / statesPerNode);
  for (let half = 0; 2 * half <= span; half = half === 0 ? widthInNodes : 2 * half) {
    const depth = Math.log(peak / valleyOf(profile, half, span >> 1));
    const error = Math.sqrt(1 / samplesIn(2 * half) + 1 / samplesIn(span) + errorFloor);
    highest = Math.max(highest, depth / error);
  }
  return highest / chanceDepthOf(network);
}

/** About the most standard errors that a dip reaches by chance. */
function chanceDepthOf({ scarcity, roughness, evenness }: AdaptiveNetwork): number {
  const { chanceInPlane, chanceOnLattice } = PARAMETERS;
  return scarcity + chanceInPlane * roughness - chanceOnLattice * evenness;
}

function meanCut({ cuts }: Profile, from: number, to: number): number {
  return (cuts[to + 1] - cuts[from]) / (to + 1 - from);
}

/**
 * The highest mean flux over `span` nodes between two places. Its `width` is the number of states whose
 * weights add up to that flux.
 */
function peakOf(profile: Profile, from: number, to: number, span: number) {
  const { weights, statesPerNode } = profile;
  let best = from;
  let flux = 0;
  for (let place = from; place + span <= to; place++) {
    const mean = meanCut(profile, place, place + span);
    if (mean <= flux) continue;
    best = place;
    flux = mean;
  }
  return { flux, width: (flux * span * statesPerNode) / (weights[best + span] - weights[best]) };
}

/** The least mean flux within `half` places of a centre that is at most `leeway` from the border. */
function valleyOf(profile: Profile, half: number, leeway: number): number {
  const { length, border, cuts } = profile;
  let least = Infinity;
  for (let place = border - leeway; place <= border + leeway; place++) {
    const from = Math.max(1, place - half);
    const to = Math.min(length - 1, place + half);
    least = Math.min(least, meanCut(profile, from, to));
  }
  // The sums cannot resolve a flux below their own rounding.
  return Math.max(least, Number.EPSILON * cuts[length]);
}
