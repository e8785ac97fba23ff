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
  // The evidence may lie in which edges exist, or, as in a complete graph, only in their strengths.
  const plain = surpriseOf(ties, 0, communities, components);
  const weighted = surpriseOf(ties, 1, communities, components);
  return (node) => {
    const component = components.groupOf[node];
    const surprise = Math.max(plain[component], weighted[component]);
    return divisions[component] > 0 && surprise < PARAMETERS.graphEvidence * divisions[component];
  };
}

/**
 * The logarithm of the number of ways to divide each component into parts of these sizes. That number
 * is nodes! / (parts! · ∏ members!), and each node adds its factors to it.
 */
function logDivisions(communities: Grouping, components: Grouping): Float64Array {
  const logs = new Float64Array(components.count);
  const nodes = new Int32Array(components.count);
  const parts = new Int32Array(components.count);
  const members = new Int32Array(communities.count);
  communities.groupOf.forEach((community, node) => {
    const component = components.groupOf[node];
    nodes[component]++;
    members[community]++;
    logs[component] += Math.log(nodes[component] / members[community]);
    if (members[community] > 1) return;
    parts[component]++;
    logs[component] -= Math.log(parts[component]);
  });
  return logs;
}

/**
 * For each component, −log of the chance that so large a share of its ties lies inside communities, by
 * Chernoff's bound. Each tie is raised to `power`, so at 0 all edges count alike.
 */
function surpriseOf(ties: SparseMatrix, power: number, parts: Grouping, components: Grouping) {
  const { groupOf } = parts;
  const volume = new Float64Array(components.count);
  const inside = new Float64Array(components.count);
  const square = new Float64Array(components.count);
  const volumes = new Float64Array(parts.count);
  forEachPair(ties, (i, j, value) => {
    const tie = value ** power;
    const component = components.groupOf[i];
    volume[component] += tie;
    square[component] += tie * tie;
    if (groupOf[i] === groupOf[j]) inside[component] += tie;
    volumes[groupOf[i]] += tie / 2;
    volumes[groupOf[j]] += tie / 2;
  });
  const pairs = new Float64Array(components.count);
  parentsOf(parts, components).groupOf.forEach((component, part) => {
    pairs[component] += volumes[part] ** 2;
  });
  return volume.map((total, k) => {
    const found = inside[k] / total;
    const expected = pairs[k] / total / total;
    // Unequal ties count as total²/square equal ones, their effective sample size.
    return found > expected ? (divergence(found, expected) * total * total) / square[k] : 0;
  });
}
