/** How the caller's examples divide and join the clusters that the data shows. */
import { checkpointFor, partOf, type Checkpoint, type Settings } from '../../../api/options';
import type { Known } from '../../../input/known';
import { intersection, parentsOf, renumber, type Grouping } from '../../../math/groups';
import { rowSums, type SparseMatrix } from '../../../math/sparse';
import { indicesWhere, sumByGroup } from '../../../math/vectors';
import { lumpFluxes } from '../../../network/lump';
import { potentialSolver } from '../../../network/potentials';
import { committorsOf, SLOTS } from '../committors';
import { PARAMETERS } from '../parameters';

/**
 * A cluster with examples of one name takes that name, and one with several is divided among them.
 * One with none is left alone, unless `clusterCount` leaves no room for it.
 */
export function namedClusters(
  affinities: SparseMatrix,
  cells: Grouping,
  clusters: Grouping,
  known: Known,
  settings: Settings,
): Grouping {
  const { nameOf } = known;
  const nameCount = known.examples.length;
  if (nameCount === 0) return clusters;
  const checkpoint = checkpointFor(settings, 'eigen');
  const namesIn = Array.from({ length: clusters.count }, () => new Set<number>());
  nameOf.forEach((name, i) => {
    const cluster = clusters.groupOf[i];
    if (name >= 0 && cluster >= 0) namesIn[cluster].add(name);
  });

  // The names compete for whole cells, and each example is a cell of its own.
  const pieces = intersection(cells, clusters);
  const apart = pieces.groupOf.map((piece, i) => (nameOf[i] < 0 ? piece : pieces.count + i));
  const nodes = renumber(apart, pieces.count + nameOf.length);
  const clusterOf = parentsOf(nodes, clusters).groupOf;
  const mayTake = (node: number, name: number) => {
    const names = namesIn[clusterOf[node]];
    return names?.size ? names.size > 1 && names.has(name) : settings.clusterCount === nameCount;
  };
  const winners = nearestNames(affinities, nodes, known, mayTake, partOf(checkpoint, 0, 0.8));

  // Names are the first labels, and the clusters that have none come after them.
  const defaults = namesIn.map(([first], cluster) => first ?? nameCount + cluster);
  const groupOf = nodes.groupOf.map((node, i) => {
    if (nameOf[i] >= 0 || node < 0) return nameOf[i];
    return winners[node] < 0 ? defaults[clusterOf[node]] : winners[node];
  });
  const count = nameCount + clusters.count;
  const walk = { passes: PARAMETERS.namePasses, isFixed: false, nameOf };
  const { clusters: settled } = committorsOf(
    affinities,
    { count, groupOf },
    walk,
    partOf(checkpoint, 0.8, 1),
  );
  const mayMove = (i: number) => winners[nodes.groupOf[i]] >= 0 && settled[i * SLOTS] < nameCount;
  return renumber(
    groupOf.map((label, i) => (mayMove(i) ? settled[i * SLOTS] : label)),
    count,
  );
}

/**
 * For each node, the name of the highest potential among those that it may take, or −1. Each name
 * feeds a diffusion through its examples, as in Poisson learning (Calder et al. 2020).
 */
function nearestNames(
  affinities: SparseMatrix,
  nodes: Grouping,
  { examples, nameOf }: Known,
  mayTake: (node: number, name: number) => boolean,
  checkpoint: Checkpoint,
): Int32Array {
  const named = indicesWhere(nameOf.length, (i) => nameOf[i] >= 0);
  // The leak ends a walk about when it would meet another name, so the nearest examples count most.
  const leaks = rowSums(affinities).map((degree) => (degree * examples.length) / nameOf.length);
  const solve = potentialSolver(
    lumpFluxes(affinities, nodes),
    sumByGroup(leaks, nodes.groupOf, nodes.count),
  );
  const winners = new Int32Array(nodes.count).fill(-1);
  const highest = new Float64Array(nodes.count);
  examples.forEach((_, name) => {
    const open = indicesWhere(nodes.count, (node) => mayTake(node, name));
    if (open.length === 0) return;
    const own = named.filter((i) => nameOf[i] === name);
    // A name with more examples is probably larger, but only large counts are evidence of that.
    const force = own.length + PARAMETERS.priorExamples;
    const sources = new Float64Array(nodes.count);
    for (const i of own) sources[nodes.groupOf[i]] = force / own.length;
    const potentials = solve(
      sources,
      partOf(checkpoint, name / examples.length, (name + 1) / examples.length),
    );
    for (const node of open) {
      if (potentials[node] > highest[node]) {
        winners[node] = name;
        highest[node] = potentials[node];
      }
    }
  });
  return winners;
}
