/** Twigs: the small, tree-like parts that dangle from any sparse graph. A walk stays in them, but they are no communities. */
import type { Checkpoint } from '../../../api/options';
import { groupSizes, regroup, type Grouping } from '../../../math/groups';
import { forEachPair, type SparseMatrix } from '../../../math/sparse';
import { lumpFluxes } from '../../../network/lump';
import { absorbSmall } from '../agglomerate';
import { PARAMETERS } from '../parameters';

/** The regions of a graph, after each twig has joined the one that it is most tied to. */
export function withoutTwigs(
  regions: Grouping,
  ties: SparseMatrix,
  checkpoint: Checkpoint,
): Grouping {
  const { groupOf } = regions;
  const { twigShare, twigEdges } = PARAMETERS;
  const nodes = groupSizes(regions);
  const edges = new Float64Array(regions.count);
  forEachPair(ties, (i, j) => {
    if (groupOf[i] === groupOf[j]) edges[groupOf[i]]++;
  });
  const isTwig = (region: number) =>
    nodes[region] < twigShare * ties.size && edges[region] < twigEdges * nodes[region];
  // All the twigs together count for less than one other region.
  const sizes = Float64Array.from(nodes, (count, region) =>
    isTwig(region) ? count / (ties.size + 1) : 1,
  );
  return regroup(regions, absorbSmall(lumpFluxes(ties, regions), sizes, { least: 1 }, checkpoint));
}
