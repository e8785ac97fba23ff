/**
 * Whether a border is a bottleneck. In a featureless region, of any shape or dimension, the flux
 * through a sweeping cut rises and falls once. Between two clusters it dips.
 */
import { FITTED } from './constants';
import type { Scatter } from './neighborhoods';
import type { Profile } from './profile';
import { flatnessOf } from './rates';

/** A cut that severs one item's worth of links rests on about this many items. */
const ITEMS_PER_WIDTH = 6;

/** As shares of the smaller side: the span of a peak, and the most that a valley spreads or strays. */
const [PEAK_SPAN, VALLEY_SPAN] = [0.7, 0.3];

/** A side with fewer states has no inside to compare with its border. From the second, it counts in full. */
const [LEAST_SIDE, FULL_SIDE] = [3, 6];

/** The mean of a profile from one place to another, both included. */
const meanOver = (sums: Float64Array, from: number, to: number) =>
  (sums[to + 1] - sums[from]) / (to + 1 - from);

/**
 * The depth of the dip at a border, over the deepest that chance would give. Valleys of every breadth
 * are tried, since a narrow gap is deep and a broad valley is sure. `items` counts both regions.
 */
export function barrierOf(
  profile: Profile,
  items: number,
  { roughness, scarcity }: Scatter,
): number {
  const { length, border, itemsPerState } = profile;
  const side = Math.min(border, length - border);
  if (side < LEAST_SIDE) return -Infinity;
  const span = Math.max(1, Math.round(PEAK_SPAN * side));
  const peaks = [peakOf(profile, 0, border, span), peakOf(profile, border, length, span)];
  const peak = Math.min(...peaks.map(({ flux }) => flux));
  const width = Math.min(...peaks.map(({ width }) => width));
  if (!(peak > 0 && width > 0)) return -Infinity;

  // The variance of the logarithm of a mean flux falls with the items that it rests on.
  const evidence = (states: number) => width + (states * itemsPerState) / ITEMS_PER_WIDTH;
  const planar = flatnessOf(profile.overlap) * roughness;
  const grain = width / itemsPerState;
  let highest = -Infinity;
  for (
    let half = 0;
    half <= VALLEY_SPAN * side;
    half = 2 * half || Math.max(1, Math.round(grain))
  ) {
    const stray = Math.floor(Math.min(VALLEY_SPAN * side, half + grain));
    const inValley = evidence(2 * half);
    const crack = (FITTED.crack * planar * width) / inValley;
    const depth = Math.log(peak / valleyOf(profile, half, stray)) - crack;
    const error = Math.sqrt(1 / inValley + 1 / evidence(span));
    // Long regions have many places for a dip, and their border has found the deepest.
    const places = 1 + items / (ITEMS_PER_WIDTH * inValley);
    const chance = FITTED.chance * scarcity + FITTED.chanceInPlane * planar * Math.log(places);
    highest = Math.max(highest, depth / error / chance);
  }
  // In many dimensions, items of a tail often club together in threes and fours.
  return (
    highest * Math.min(1, (1 + side * itemsPerState - LEAST_SIDE) / (1 + FULL_SIDE - LEAST_SIDE))
  );
}

/** The run of `span` places with the most flux, between two places. */
function peakOf({ fluxes, widths }: Profile, from: number, to: number, span: number) {
  let best = from;
  for (let place = from, most = -1; place + span <= to; place++) {
    const total = fluxes[place + span + 1] - fluxes[place];
    if (total <= most) continue;
    most = total;
    best = place;
  }
  return { flux: meanOver(fluxes, best, best + span), width: meanOver(widths, best, best + span) };
}

/** The least mean flux within `half` places of a centre at most `stray` from the border. */
function valleyOf({ length, border, fluxes }: Profile, half: number, stray: number): number {
  let least = Infinity;
  for (let place = border - stray; place <= border + stray; place++) {
    const mean = meanOver(fluxes, Math.max(1, place - half), Math.min(length - 1, place + half));
    if (mean < least) least = mean;
  }
  // The sums cannot resolve a flux below their own rounding.
  return Math.max(least, Number.EPSILON * fluxes[length]);
}
