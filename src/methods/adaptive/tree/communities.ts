/**
 * Whether a graph's communities are more than chance. A sparse random graph has real bottlenecks,
 * and a search among all its divisions finds them. So the edges inside the communities must be
 * about as unlikely, in a random graph of the same degrees, as the divisions are many.
 */
import { divergence } from '../../../math/entropy';
import { parentsOf, type Grouping } from '../../../math/groups';
import { connectedPieces, forEachPair, type SparseMatrix } from '../../../math/sparse';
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
function surpriseOf(ties: SparseMatrix, power: number, parts: Grouping, components: Grouping) {
  const { groupOf } = parts;
  const [volume, inside, square, pairs] = [0, 1, 2, 3].map(
    () => new Float64Array(components.count),
  );
  const volumes = new Float64Array(parts.count);
  forEachPair(ties, (i, j, value) => {
    const [tie, component] = [value ** power, components.groupOf[i]];
    volume[component] += tie;
    square[component] += tie * tie;
    if (groupOf[i] === groupOf[j]) inside[component] += tie;
    for (const end of [i, j]) volumes[groupOf[end]] += tie / 2;
  });
  parentsOf(parts, components).groupOf.forEach((k, part) => (pairs[k] += volumes[part] ** 2));
  return volume.map((total, k) => {
    const [found, expected] = [inside[k] / total, pairs[k] / total / total];
    // Unequal ties are worth fewer equal ones.
    return found > expected ? (divergence(found, expected) * total * total) / square[k] : 0;
  });
}
