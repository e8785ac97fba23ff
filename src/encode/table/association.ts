/** How far a division of some rows predicts another of their columns. */

/** The group of each sampled row, or −1 for a gap. */
export interface Groups {
  groups: number[];
  groupCount: number;
}

/** A group for each distinct value. */
export function groupsOfValues(values: number[]): Groups {
  const kinds = [...new Set(values)];
  return { groups: values.map((value) => kinds.indexOf(value)), groupCount: kinds.length };
}

/** The share of the variance of `numbers` that the groups explain, less what chance would. */
export function explained({ groups, groupCount }: Groups, numbers: number[]): number {
  const sizes = new Float64Array(groupCount);
  const sums = new Float64Array(groupCount);
  let count = 0;
  let total = 0;
  let squares = 0;
  numbers.forEach((value, i) => {
    if (groups[i] < 0 || Number.isNaN(value)) return;
    sizes[groups[i]]++;
    sums[groups[i]] += value;
    count++;
    total += value;
    squares += value * value;
  });
  const within = sums.reduce(
    (rest, sum, group) => rest - (sum * sum) / (sizes[group] || 1),
    squares,
  );
  const overall = squares - (total * total) / count;
  return adjusted(within, overall, sizes, count);
}

/** As `explained`, for another column of groups, taken as one coordinate of 0 or 1 for each group. */
export function agreement(own: Groups, other: Groups): number {
  const sizes = new Float64Array(own.groupCount);
  const otherSizes = new Float64Array(other.groupCount);
  const pairs = new Float64Array(own.groupCount * other.groupCount);
  let count = 0;
  own.groups.forEach((group, i) => {
    const otherGroup = other.groups[i];
    if (group < 0 || otherGroup < 0) return;
    sizes[group]++;
    otherSizes[otherGroup]++;
    pairs[otherGroup * own.groupCount + group]++;
    count++;
  });
  const within = pairs.reduce(
    (rest, size, pair) => rest - (size * size) / (sizes[pair % own.groupCount] || 1),
    count,
  );
  const overall = otherSizes.reduce((rest, size) => rest - (size * size) / count, count);
  return adjusted(within, overall, sizes, count);
}

/** Adjusted R², from the sums of squares within the groups and overall. */
function adjusted(within: number, overall: number, sizes: Float64Array, count: number): number {
  const freedom = count - sizes.filter((size) => size > 0).length;
  if (freedom <= 0 || !(overall > count * Number.EPSILON)) return 0;
  return Math.min(1, 1 - within / freedom / (overall / (count - 1)));
}
