/** Turns the values of columns into points, and fills their gaps. */
import { sampleOf } from '../../math/random';
import { median } from '../../math/vectors';
import { enforceTableLimit } from './rows';
import { scaled } from './scaling';
import { onClock } from './times';
import type { CategoryRule, ColumnRule, MeasureRule, TableTransform } from './types';

/** Donors are the rows that gaps are filled from. With this many, a group of 2% of the rows has a few. */
const MOST_DONORS = 200;

/** A wide table has fewer donors, to keep its transform to this many values, but never under the least. */
const DONOR_VALUES = 20_000;
const LEAST_DONORS = 20;

/** A gap takes the median of this many donors, so that one from another group does no harm. */
const VOTERS = 3;

export function isMeasure(rule: ColumnRule): rule is MeasureRule {
  return rule.type === 'number' || rule.type === 'date';
}

/** The coordinates that a column takes. Two categories lie on one line, and times of day on a circle. */
export function widthOf(rule: ColumnRule): number {
  if (isMeasure(rule)) return rule.clock ? 2 : 1;
  return rule.categories.length === 2 ? 1 : rule.categories.length;
}

/**
 * The points, with NaN for gaps. At a weight of 1, two categories are √2 apart, as two random
 * values of a measurement are in the mean square. Any other category is as far from each.
 */
export function placeRows(
  rules: ColumnRule[],
  rowCount: number,
  valuesOf: (column: number) => Float64Array,
): number[][] {
  const width = rules.reduce((total, rule) => total + widthOf(rule), 0);
  enforceTableLimit(rowCount, width, 'coordinates');
  const points = Array.from({ length: rowCount }, () => new Array<number>(width).fill(0));
  let start = 0;
  rules.forEach((rule, column) => {
    const end = start + widthOf(rule);
    valuesOf(column).forEach((value, i) => {
      const point = points[i];
      if (Number.isNaN(value)) point.fill(NaN, start, end);
      else if (isMeasure(rule)) placeMeasure(value, rule, point, start);
      else placeCategory(value, rule, point, start);
    });
    start = end;
  });
  return points;
}

function placeMeasure(value: number, rule: MeasureRule, point: number[], start: number): void {
  const { weight, clock } = rule;
  if (clock) {
    const [x, y] = onClock(value);
    point[start] = weight * clock * x;
    point[start + 1] = weight * clock * y;
  } else {
    point[start] = weight * scaled(value, rule);
  }
}

/** A category that the rule does not list has the place −1, and stays at the origin. */
function placeCategory(place: number, rule: CategoryRule, point: number[], start: number): void {
  if (place < 0) return;
  if (widthOf(rule) === 1) point[start] = rule.weight * Math.SQRT2 * (place - 0.5);
  else point[start + place] = rule.weight;
}

export function chooseDonors(points: number[][]): TableTransform['donors'] {
  const most = Math.min(MOST_DONORS, Math.max(LEAST_DONORS, DONOR_VALUES / points[0].length));
  // Adding 0 turns −0, which JSON loses, into 0.
  return sampleOf(points.length, Math.floor(most)).map((i) =>
    points[i].map((value) => (Number.isNaN(value) ? null : value + 0)),
  );
}

/**
 * Fills each gap, in place, from the donors nearest in the other coordinates. The middle of the
 * column would move the rows with gaps out of their clusters, and into false ones.
 */
export function fillGaps(points: number[][], stored: TableTransform['donors']): void {
  const donors = stored.map((donor) => Float64Array.from(donor, (value) => value ?? NaN));
  const distances = new Float64Array(donors.length);
  const middles: number[] = [];
  const middle = (a: number) => {
    middles[a] ??= median(stored.flatMap((donor) => donor[a] ?? [])) || 0;
    return middles[a];
  };
  for (const point of points) {
    if (!point.includes(NaN)) continue;
    for (let k = 0; k < donors.length; k++) distances[k] = meanSquare(point, donors[k]);
    for (let a = 0; a < point.length; a++) {
      if (Number.isNaN(point[a])) point[a] = vote(donors, distances, a) ?? middle(a);
    }
  }
}

/** The mean squared difference over the coordinates that both have, or NaN if there are none. */
function meanSquare(point: number[], donor: Float64Array): number {
  let total = 0;
  let count = 0;
  for (let a = 0; a < donor.length; a++) {
    const difference = point[a] - donor[a];
    if (Number.isNaN(difference)) continue;
    total += difference * difference;
    count++;
  }
  return total / count;
}

/** The median of coordinate `a` among the nearest donors that have it, if any do. */
function vote(donors: Float64Array[], distances: Float64Array, a: number): number | undefined {
  const nearest: number[] = [];
  let bound = Infinity;
  for (let k = 0; k < donors.length; k++) {
    if (!(distances[k] < bound) || Number.isNaN(donors[k][a])) continue;
    let place = Math.min(nearest.length, VOTERS - 1);
    for (; place > 0 && distances[nearest[place - 1]] > distances[k]; place--) {
      nearest[place] = nearest[place - 1];
    }
    nearest[place] = k;
    if (nearest.length === VOTERS) bound = distances[nearest[VOTERS - 1]];
  }
  const values = nearest.map((k) => donors[k][a]);
  return values.length < VOTERS ? values[0] : median(values);
}
