/** Places on the Earth as unit vectors, whose chords rank pairs as their great circles do. */
import type { Gauge } from './geometric';

/** The Earth's mean radius in kilometres. */
const RADIUS = 6371.0088;

const RADIANS_PER_DEGREE = Math.PI / 180;

/** From chords of the unit sphere to kilometres. */
export const GREAT_CIRCLE: Gauge = {
  toDissimilarity: (chord) =>
    chord === Infinity ? chord : 2 * RADIUS * Math.asin(Math.min(1, chord / 2)),
  toDistance: (length) =>
    length >= Math.PI * RADIUS ? Infinity : 2 * Math.sin(length / (2 * RADIUS)),
};

/** Three coordinates for each longitude and latitude. Two names of one place give equal bits. */
export function toUnitVectors(degrees: Float64Array): Float64Array {
  const vectors = new Float64Array(1.5 * degrees.length);
  for (let p = 0, q = 0; p < degrees.length; p += 2) {
    const longitude = RADIANS_PER_DEGREE * (degrees[p] >= 180 ? degrees[p] - 360 : degrees[p]);
    const latitude = RADIANS_PER_DEGREE * degrees[p + 1];
    const fromAxis = Math.abs(degrees[p + 1]) === 90 ? 0 : Math.cos(latitude);
    // Adding 0 turns −0 into 0.
    vectors[q++] = fromAxis * Math.cos(longitude) + 0;
    vectors[q++] = fromAxis * Math.sin(longitude) + 0;
    vectors[q++] = Math.sin(latitude) + 0;
  }
  return vectors;
}
