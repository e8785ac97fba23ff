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
  const [sizes, sums] = [new Float64Array(groupCount), new Float64Array(groupCount)];
  let [count, total, squares] = [0, 0, 0];
  numbers.forEach((value, i) => {
    if (groups[i] < 0 || Number.isNaN(value)) return;
    sizes[groups[i]]++;
    sums[groups[i]] += value;
    [count, total, squares] = [count + 1, total + value, squares + value * value];
  });
  const within = sums.reduce((left, each, g) => left - (each * each) / (sizes[g] || 1), squares);
  return adjusted(within, squares - (total * total) / count, sizes, count);
}

/** The same for another column of groups, whose variance is that of its coordinates. */
export function agreement(own: Groups, other: Groups): number {
  const [sizes, totals] = [new Float64Array(own.groupCount), new Float64Array(other.groupCount)];
  const pairs = new Float64Array(own.groupCount * other.groupCount);
  let count = 0;
  own.groups.forEach((g, i) => {
    const h = other.groups[i];
    if (g < 0 || h < 0) return;
    sizes[g]++;
    totals[h]++;
    pairs[h * own.groupCount + g]++;
    count++;
  });
  const within = pairs.reduce(
    (left, n, p) => left - (n * n) / (sizes[p % own.groupCount] || 1),
    count,
  );
  const overall = totals.reduce((left, n) => left - (n * n) / count, count);
  return adjusted(within, overall, sizes, count);
}

/** Adjusted R², from the sums of squares within the groups and overall. */
function adjusted(within: number, overall: number, sizes: Float64Array, count: number): number {
  const freedom = count - sizes.filter((size) => size > 0).length;
  if (freedom <= 0 || !(overall > count * Number.EPSILON)) return 0;
  return Math.min(1, 1 - within / freedom / (overall / (count - 1)));
}
