/**
 * Whether a graph's communities are more than chance. A sparse random graph has real bottlenecks,
 * and a search among all its divisions finds them. So the edges inside the communities must be
 * about as unlikely, in a random graph of the same degrees, as the divisions are many.
 */
import { parentsOf, type Grouping } from '../../../math/groups';
import { connectedPieces, type SparseMatrix } from '../../../math/sparse';
import { sumByGroup } from '../../../math/vectors';
import { PARAMETERS } from '../parameters';

/** For each node, whether chance explains how its connected component is divided. */
export function dividedByChance(
  ties: SparseMatrix,
  communities: Grouping,
): (node: number) => boolean {
  const components = connectedPieces(ties, new Int32Array(ties.size));
  const divisions = logDivisions(communities, components);
  // Ties that are equal inside and out leave it to the edges, and a complete graph to the ties.
  const [plain, weighted] = [0, 1].map((power) => surpriseOf(ties, power, communities, components));
  return (node) => {
    const component = components.groupOf[node];
    const surprise = Math.max(plain[component], weighted[component]);
    return divisions[component] > 0 && surprise < PARAMETERS.graphEvidence * divisions[component];
  };
}

/** The logarithm of the number of ways to divide each component into parts of these sizes. */
function logDivisions(communities: Grouping, components: Grouping): Float64Array {
  const logs = new Float64Array(components.count);
  const [nodes, parts] = [new Int32Array(components.count), new Int32Array(components.count)];
  const members = new Int32Array(communities.count);
  communities.groupOf.forEach((community, node) => {
    const component = components.groupOf[node];
    logs[component] += Math.log(++nodes[component] / ++members[community]);
    if (members[community] === 1) logs[component] -= Math.log(++parts[component]);
  });
  return logs;
}

/** −log of the chance of so large a share of the ties, to this power, inside communities (Chernoff). */
function surpriseOf(
  ties: SparseMatrix,
  power: number,
  communities: Grouping,
  components: Grouping,
) {
  const { size, rowStart, columns, values } = ties;
  const { groupOf } = communities;
  const unit = values.reduce((most, tie) => Math.max(most, tie), 0);
  const [volumes, insides, squares] = [0, 1, 2].map(() => new Float64Array(communities.count));
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const tie = power ? values[p] / unit : 1;
      volumes[groupOf[i]] += tie;
      squares[groupOf[i]] += tie * tie;
      if (groupOf[columns[p]] === groupOf[i]) insides[groupOf[i]] += tie;
    }
  }
  const componentOf = parentsOf(communities, components).groupOf;
  const [volume, inside, square, pairs] = [
    volumes,
    insides,
    squares,
    volumes.map((v) => v * v),
  ].map((each) => sumByGroup(each, componentOf, components.count));
  return volume.map((total, k) => {
    const [found, expected] = [inside[k] / total, pairs[k] / total / total];
    if (!(found > expected)) return 0;
    const divergence =
      found * Math.log(found / expected) +
      (found < 1 ? (1 - found) * Math.log((1 - found) / (1 - expected)) : 0);
    // Unequal ties are worth fewer equal ones, and each edge was met from both its ends.
    return ((total * total) / square[k] / 2) * divergence;
  });
}
