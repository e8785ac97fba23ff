/** A cluster's colour follows from its label alone, so it is the same in every picture. */
import { CLUSTER_COLORS, hexOf, INK } from './symbols';

/** Steps of this share of the colour wheel keep any run of hues far apart. */
const GOLDEN_TURN = (3 - Math.sqrt(5)) / 2;

/** Hues that come round close to each other differ in lightness. All of these show on white. */
const LIGHTNESSES = [0.36, 0.5, 0.62];
const SATURATION = 0.65;

/** As `#rrggbb`. The largest clusters take the palette, and each of the others a hue of its own. */
export function colorOf(label: number): string {
  if (label < CLUSTER_COLORS.length) return CLUSTER_COLORS[label] ?? INK;
  const lightness = LIGHTNESSES[label % LIGHTNESSES.length];
  const chroma = SATURATION * Math.min(lightness, 1 - lightness);
  // CSS Color 4's conversion from HSL, which counts hues in twelfths of a turn.
  const channels = [0, 8, 4].map((offset) => {
    const k = (offset + 12 * label * GOLDEN_TURN) % 12;
    return 255 * (lightness - chroma * Math.max(-1, Math.min(k - 3, 9 - k, 1)));
  });
  return hexOf(channels);
}
