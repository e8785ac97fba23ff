/** Which cluster gets which colour, where there are more clusters than colours. */
import { argMin, dot, sum } from '../math/vectors';
import { channelsOf, CLUSTER_COLORS, type Place } from './symbols';

/** About this many marks stand for all. The work grows as the square of their number. */
const SAMPLE_SIZE = 3000;

/** No picture tells more clusters apart. The smaller ones take the colours in turn. */
const MOST_CHOICES = 2000;

/** Marks closer than this many pixels all count as touching. */
const TOUCHING = 4;

/** Colours this far apart in red, green and blue are a third as bad side by side as equal ones. */
const ALIKE = 70;

/**
 * A colour for each cluster, from the places of its marks. The largest clusters have the same one
 * in every picture. Each of the others takes the one that is least like those around it.
 */
export function chooseColors(clusters: readonly (readonly Place[])[]): string[] {
  const { length: colorCount } = CLUSTER_COLORS;
  if (clusters.length <= colorCount) return CLUSTER_COLORS.slice(0, clusters.length);
  const likeness = CLUSTER_COLORS.map((a) =>
    Float64Array.from(CLUSTER_COLORS, (b) => likenessOf(a, b)),
  );
  const stride = Math.ceil(sum(clusters.map(({ length }) => length)) / SAMPLE_SIZE);
  const painted: { x: number; y: number; color: number }[] = [];
  return clusters.map((places, label) => {
    if (label >= MOST_CHOICES) return CLUSTER_COLORS[label % colorCount];
    const sample = places.filter((_, k) => k % stride === 0);
    const nearness = new Float64Array(colorCount);
    for (const [x, y] of sample) {
      for (const other of painted) {
        // So steep a fall lets one neighbour outweigh all the clusters beyond it.
        const squared = TOUCHING ** 2 + (other.x - x) ** 2 + (other.y - y) ** 2;
        nearness[other.color] += 1 / (squared * squared * squared);
      }
    }
    const color = label < colorCount ? label : argMin(likeness.map((row) => dot(row, nearness)));
    for (const [x, y] of sample) painted.push({ x, y, color });
    return CLUSTER_COLORS[color];
  });
}

function likenessOf(a: string, b: string): number {
  const others = channelsOf(b);
  const distance = Math.hypot(...channelsOf(a).map((value, k) => value - others[k]));
  return Math.exp(-((distance / ALIKE) ** 2));
}
