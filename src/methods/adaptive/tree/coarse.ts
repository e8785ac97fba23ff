/**
 * The coarse part of the tree, which joins the clusters until one is left.
 *
 * The network cannot do this: its links are short, so many clusters have none between them. The
 * clusters are joined by average linkage on a series of graphs instead, each with longer links than
 * the last. Each graph joins what it can, and the next starts from the parts that are left:
 *
 * 1. The input's own ties, if it is a graph or has only lists of neighbours.
 * 2. The nearest neighbours in a sample of the items. The sample is halved again and again, since a
 *    sparser one has longer links.
 * 3. A chain in order of size, which joins whatever is still apart.
 *
 * `coarse-graphs.ts` builds those graphs.
 */
import { checkpointFor, type Settings } from '../../../api/options';
import type { Known } from '../../../input/known';
import { regroup, type Grouping } from '../../../math/groups';
import { sum, sumByGroup } from '../../../math/vectors';
import { agglomerate, linkageOn, type Linkage } from '../agglomerate';
import { graft, rootsOf, type Forest } from '../forest';
import { PARAMETERS } from '../parameters';
import { chainOfAll, chainOfUntied, givenTies, sampledGraph } from './coarse-graphs';
import type { PartGraph } from './coarse-graphs';
import type { Linked } from './linked';

/** The joins on each graph start this many times higher than the last, so that they stand out as a level. */
export const STEP_BETWEEN_GRAPHS = 30;

/** The clusters to join. With `known`, two parts that both hold examples stay apart. */
interface Task {
  linked: Linked;
  clusters: Grouping;
  settings: Settings;
  known?: Known;
}

/** Joins all the clusters into one tree. Those of different names are joined last. */
export function joinClusters(
  linked: Linked,
  clusters: Grouping,
  settings: Settings,
  known?: Known,
): Forest {
  const task = { linked, clusters, settings };
  let forest: Forest = { leaves: clusters.count, joins: [] };
  if (known?.examples.length) forest = joinedOnEachGraph(forest, { ...task, known });
  return joinedOnEachGraph(forest, task);
}

function joinedOnEachGraph(start: Forest, task: Task): Forest {
  const { linked } = task;
  const { source } = linked.states;
  let forest = start;
  // A graph has no distances to sample, and lists of neighbours have too few.
  if (!source || source.isPartial) {
    forest = joinedOn(forest, task, (parts) => chainOfUntied(linked, parts));
    forest = joinedOn(forest, task, (parts) => givenTies(linked, parts));
  }
  if (source) forest = joinedOnSamples(forest, task);
  return joinedOn(forest, task, (parts) => chainOfAll(linked, parts));
}

/** Halves the sample until it has only one state of each part, and even that joins nothing more. */
function joinedOnSamples(start: Forest, task: Task): Forest {
  const { linked, settings } = task;
  const itemCount = sum(linked.states.sizes);
  let forest = start;
  for (let sampleSize = PARAMETERS.coarseSample; ; sampleSize /= 2) {
    const fraction = Math.min(1, sampleSize / itemCount);
    const joinsBefore = forest.joins.length;
    forest = joinedOn(forest, task, (parts) => sampledGraph(linked, parts, fraction, settings));
    if (sampleSize < 1 && forest.joins.length === joinsBefore) return forest;
  }
}

/** Continues a forest, by joining its roots as far as one graph among them allows. */
function joinedOn(forest: Forest, task: Task, graphAmong: (parts: Grouping) => PartGraph): Forest {
  const { clusters, known, settings } = task;
  const parts = regroup(clusters, rootsOf(forest));
  const fewestParts = known ? known.examples.length : 1;
  if (parts.count === fewestParts) return forest;

  const { ties, sizes } = graphAmong(parts);
  const linkage = averageLinkage(sizes, exampleCounts(parts, known));
  const upper = agglomerate(ties, linkage, checkpointFor(settings, 'eigen'));
  if (upper.joins.length === 0) return forest;

  // Each graph has its own unit of height, so the new joins are rescaled to start above the old.
  const lastHeight = forest.joins.at(-1)?.height ?? 1;
  const factor = (STEP_BETWEEN_GRAPHS * lastHeight) / upper.joins[0].height;
  for (const join of upper.joins) join.height *= factor;
  return graft(forest, upper);
}

/** Average linkage that favours small parts a little, and never joins two that both hold examples. */
function averageLinkage(partSizes: Float64Array, partExamples: Float64Array): Linkage {
  return linkageOn([partSizes, partExamples], (sizes, examples) => (tie, a, b) => {
    if (examples[a] > 0 && examples[b] > 0) return 0;
    return tie / (sizes[a] * sizes[b]) ** PARAMETERS.balance;
  });
}

/** How many states of each part have a name. */
function exampleCounts({ count, groupOf }: Grouping, known?: Known): Float64Array {
  if (!known) return new Float64Array(count);
  const isNamed = Float64Array.from(known.nameOf, (name) => (name >= 0 ? 1 : 0));
  return sumByGroup(isNamed, groupOf, count);
}
