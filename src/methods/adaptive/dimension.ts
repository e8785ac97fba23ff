/** What the growth of the neighbours' distances shows. In d dimensions, the r-th lies at about r^(1/d). */
import { median, sum } from '../../math/vectors';
import { TIE } from '../../neighbors/table';
import type { NeighborTable } from '../../neighbors/types';
import { PARAMETERS } from './parameters';

/** Stands for the infinite dimension of items that are all equally far apart. */
const MOST_DIMENSIONS = 1000;

/** How many dimensions the data fills, at least 1: n times the neighbours lie n^(1/d) times as far. */
export function dimensionsOf({ width, distances }: NeighborTable): number {
  const ratios = new Float64Array(distances.length / width);
  const near = Math.ceil(PARAMETERS.innerRank * width);
  let count = 0;
  let ranks = 0;
  for (let first = 0; first < distances.length; first += width) {
    let length = width;
    while (length > near && distances[first + length - 1] === Infinity) length--;
    if (length <= near) continue;
    ratios[count++] = distances[first + length - 1] / distances[first + near - 1];
    ranks += length / near;
  }
  if (count === 0) return 1;
  // Where most rows are all ties, as among categories, the median shows no growth, so the mean is used.
  const known = ratios.subarray(0, count);
  const middle = median(known);
  const growth = Math.log(middle > 1 + TIE ? middle : sum(known) / count);
  return Math.max(1, Math.min(MOST_DIMENSIONS, Math.log(ranks / count) / growth));
}

/**
 * Whether the items lie in clumps that are smaller than a neighbourhood, as a few hundred texts on
 * many topics do. A cloud with no clusters, whatever its shape, shows at least as many dimensions
 * close up as from further off. Clumps show fewer, because an item's nearest few are too near.
 */
export function isClumped(table: NeighborTable): boolean {
  const { clumpRank, leastClumping, chanceClumping } = PARAMETERS;
  if (isMostlyTied(table)) return false;
  const outerStart = outerStartOf(table);
  // The first neighbour is passed over, since a duplicate says nothing of clusters.
  const inner = growthBetween(table, 2, Math.min(Math.round(clumpRank), outerStart));
  const outer = growthBetween(table, outerStart, table.width);
  const clumping = Math.log(inner.growth / outer.growth);
  return clumping > Math.max(leastClumping, chanceClumping / Math.sqrt(inner.rows));
}

/**
 * The dimensions in which to measure a gap around a small group. The neighbours of its members lie on
 * both sides of the gap, and that sudden growth makes the data look like a line. The nearest few lie
 * on one side only, and so do the farthest few. Estimates from so few are noisy, so each is lowered
 * by its standard error.
 */
export function dimensionsAroundGaps(table: NeighborTable): number {
  const outer = growthBetween(table, outerStartOf(table), table.width);
  const ofFarEnd = (1 - 1 / Math.sqrt(outer.rows)) / outer.growth || 0;
  const ofEnds = Math.max(dimensionsOfNearestPairs(table), ofFarEnd);
  return Math.max(dimensionsOf(table), Math.min(PARAMETERS.rowEndDimensions, ofEnds));
}

/** In d dimensions, the median ratio of the two nearest distances is 2^(1/d). Ties are left out. */
function dimensionsOfNearestPairs({ width, distances }: NeighborTable): number {
  const ratios = new Float64Array(distances.length / width)
    .map((_, i) => distances[i * width + 1] / distances[i * width])
    .filter((ratio) => ratio > 1 + TIE && ratio < Infinity);
  if (width < 2 || ratios.length === 0) return Infinity;
  return (1 - 1 / Math.sqrt(ratios.length)) / Math.log2(median(ratios));
}

/** Whether distances grow in a few large steps that hide any finer trend, as among categories. */
export function isMostlyTied(table: NeighborTable): boolean {
  const { width, distances } = table;
  let tied = 0;
  for (let p = Math.max(1, outerStartOf(table)); p < distances.length; p += width) {
    if (distances[p] < Infinity && distances[p - 1] >= distances[p] * (1 - TIE)) tied++;
  }
  return 2 * tied > distances.length / width;
}

/** The rank at which the far end of a row begins. */
function outerStartOf({ width }: NeighborTable): number {
  return Math.floor(PARAMETERS.outerRank * width);
}

/**
 * An estimate of 1/d between two ranks, from the rows that are full. Among random points,
 * r·log(D_{r+1}/D_r) has the mean 1/d at every rank r. The growth is NaN where nothing can be measured.
 */
function growthBetween({ width, distances }: NeighborTable, from: number, to: number) {
  if (from < 1 || to <= from) return { growth: NaN, rows: 0 };
  let total = 0;
  let rows = 0;
  for (let first = 0; first < distances.length; first += width) {
    const last = distances[first + to - 1];
    if (distances[first + width - 1] === Infinity) continue;
    // The sum over the ranks telescopes, which leaves one logarithm for each row.
    let product = (last / distances[first + from - 1]) ** from;
    for (let rank = from + 1; rank < to; rank++) product *= last / distances[first + rank - 1];
    total += Math.log(Math.min(product, Number.MAX_VALUE));
    rows++;
  }
  return { growth: total / rows / (to - from), rows };
}
