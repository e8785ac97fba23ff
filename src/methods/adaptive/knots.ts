/** Knots: sets of items that are far nearer to each other than to anything else. */
import type { Dissimilarities } from '../../dissimilarity/types';
import { DisjointSets, leadersOf, type Grouping } from '../../math/groups';
import { indicesWhere, invert, range } from '../../math/vectors';
import { clearRow, createTable } from '../../neighbors/table';
import type { NeighborTable } from '../../neighbors/types';

/** Items an order of magnitude nearer to each other than to the rest are a knot. */
const TIGHTNESS = 10;

/** Chance gives a jump by this ratio to one row in four on a line, and to hardly any elsewhere. */
const LOOSEST = 4;

/** A set that no row sees out of is compared with this many others. */
const PROBES = 32;

/** An item lies among others where it is within this many times their middle neighbour. */
const MARGIN = 1.5;

/** The states in groups, of which some are knots and the rest single states. */
export interface Knots extends Grouping {
  /** The state that stands for each group, in rising order. */
  leaders: Int32Array;
  counts: Int32Array;
  /** Whether most items are in knots, or in groups that are nearly as tight. */
  areCommon: boolean;
}

/** The place of a row's last entry before a jump by `ratio`, or else of its last. `least` come first. */
function lastBeforeJump(
  { width, distances }: NeighborTable,
  i: number,
  ratio: number,
  least: number,
) {
  let last = (i + 1) * width - 1;
  while (last > i * width && distances[last] === Infinity) last--;
  for (let p = last; p >= i * width + least; p--) {
    if (distances[p] >= ratio * distances[p - 1]) return p - 1;
  }
  return last;
}

/** Whether a row jumps by `ratio` among its first `within` entries. */
function hasJump({ width, distances }: NeighborTable, i: number, ratio: number, within: number) {
  for (let p = i * width + 1; p < i * width + Math.min(width, within); p++) {
    if (distances[p] >= ratio * distances[p - 1]) return distances[p] < Infinity;
  }
  return false;
}

/** The knots, or `null` where there are none. A set of over 3√N items is a cluster, however tight. */
export function findKnots(table: NeighborTable, source: Dissimilarities): Knots | null {
  const { width, indices, distances } = table;
  const { size } = source;
  const shareWithJump = (ratio: number, within: number) =>
    indicesWhere(size, (i) => hasJump(table, i, ratio, within)).length / size;
  // Where most items are in knots they vouch for each other, and looser ones count.
  const tightness = shareWithJump(LOOSEST, width) > 1 / 2 ? LOOSEST : TIGHTNESS;
  // Chance makes some close pairs and triples in few dimensions. They do no harm unless they are common.
  const least = shareWithJump(tightness, 3) > (tightness === LOOSEST ? 1 / 2 : 1 / 4) ? 1 : 3;
  const reaches = new Float64Array(size);
  for (let i = 0; i < size; i++) reaches[i] = distances[lastBeforeJump(table, i, tightness, least)];

  const sets = new DisjointSets(size);
  for (let i = 0, p = 0; i < size; p = ++i * width) {
    let root = sets.find(i);
    for (; p < (i + 1) * width && distances[p] <= reaches[i] && indices[p] >= 0; p++) {
      if (sets.find(indices[p]) === root || distances[p] >= tightness * reaches[indices[p]])
        continue;
      sets.join(i, indices[p]);
      root = sets.find(i);
    }
  }
  const groups = sets.grouping();
  const isKnot = testGroups(groups, table, reaches, source, tightness);
  if (!isKnot.includes(true)) return null;

  // The most central member leads, so that the order of the items does not matter.
  const centers = leadersOf(groups);
  const spanOf = (i: number) => reaches[i] + distances[(i + 1) * width - 1];
  groups.groupOf.forEach((group, i) => spanOf(i) < spanOf(centers[group]) && (centers[group] = i));
  const leaderOf = groups.groupOf.map((group, i) => (isKnot[group] ? centers[group] : i));
  const leaders = indicesWhere(size, (i) => leaderOf[i] === i);
  const placeOf = invert(leaders, size);
  const groupOf = leaderOf.map((leader) => placeOf[leader]);
  const counts = new Int32Array(leaders.length);
  for (const group of groupOf) counts[group]++;
  const singles = counts.filter((count) => count === 1).length;
  const areCommon = tightness === LOOSEST || 2 * singles < size;
  return { count: leaders.length, groupOf, leaders, counts, areCommon };
}

/** Whether each group is small, and its longest link far shorter than any to or from it. */
function testGroups(
  groups: Grouping,
  table: NeighborTable,
  reaches: Float64Array,
  source: Dissimilarities,
  tightness: number,
) {
  const { width, indices, distances } = table;
  const { count, groupOf } = groups;
  const [counts, inner] = [new Int32Array(count), new Float64Array(count)];
  for (let i = 0; i < groupOf.length; i++) {
    counts[groupOf[i]]++;
    if (reaches[i] > inner[groupOf[i]]) inner[groupOf[i]] = reaches[i];
  }
  const isSmall = Array.from(
    counts,
    (items) => items > 1 && items <= 3 * Math.sqrt(groupOf.length),
  );
  if (count === 1 || !isSmall.includes(true)) return [];

  const outer = new Float64Array(count).fill(Infinity);
  groupOf.forEach((from, i) => {
    for (let p = i * width; p < (i + 1) * width && indices[p] >= 0; p++) {
      const to = groupOf[indices[p]];
      if (from === to) continue;
      outer[from] = Math.min(outer[from], distances[p]);
      outer[to] = Math.min(outer[to], distances[p]);
    }
  });
  const leaders = leadersOf(groups);
  const probes = leaders.filter((_, group) => group % Math.ceil(count / PROBES) === 0);
  const probe = (i: number) =>
    Math.min(...Array.from(probes, (j) => (i === j ? Infinity : source.between(i, j))));
  return isSmall.map((small, group) => {
    if (!small) return false;
    const gap = outer[group] < Infinity ? outer[group] : probe(leaders[group]);
    return gap < Infinity && gap >= tightness * inner[group];
  });
}

/** The leaders' rows with each knot listed once, or `null` where one is left with under `least`. */
export function contractTable(
  table: NeighborTable,
  knots: Knots,
  least: number,
): NeighborTable | null {
  const { width } = table;
  const contracted = createTable(knots.count, width);
  const listedBy = range(knots.count);
  for (let row = 0; row < knots.count; row++) {
    let length = 0;
    listedBy[row] = row;
    for (
      let p = knots.leaders[row] * width, end = p + width;
      p < end && table.indices[p] >= 0;
      p++
    ) {
      const group = knots.groupOf[table.indices[p]];
      if (listedBy[group] === row) continue;
      listedBy[group] = row;
      contracted.indices[row * width + length] = group;
      contracted.distances[row * width + length++] = table.distances[p];
    }
    if (length < least) return null;
  }
  return contracted;
}

/** Unlinks each knot that lies apart from the single items. It is a small cluster, and no copy of theirs. */
export function unlinkLoneKnots(table: NeighborTable, { count, counts }: Knots): void {
  const { width, indices, distances } = table;
  const isLone = (knot: number) => {
    for (let p = knot * width; p < (knot + 1) * width && indices[p] >= 0; p++) {
      if (counts[indices[p]] > 1) continue;
      const middle = indices[p] * width + (width >> 1);
      const reach =
        distances[Math.min(middle, lastBeforeJump(table, indices[p], Math.sqrt(TIGHTNESS), 2))];
      if (distances[p] <= MARGIN * reach) return false;
    }
    return true;
  };
  for (const knot of range(count).filter((group) => counts[group] > 2 && isLone(group)))
    clearRow(table, knot);
}
