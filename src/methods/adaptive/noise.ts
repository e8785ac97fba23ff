/** The option `noise`. */
import { filterStates, labelsIn, measuredBlock } from '../../accept/blocks';
import type { Block, Problem } from '../../accept/types';
import type { MacrostateResult, Warning } from '../../api/types';
import { range } from '../../math/vectors';
import type { NeighborTable } from '../../neighbors/types';
import { sparsityOf } from '../../prune/sparsity';

/** `table` is of all the surveyed states, and `kept` are those that the problem still has. */
export function noiseFinder(problem: Problem, table: NeighborTable, kept: Int32Array) {
  const sparsityIn = (blocks: Block[]) => {
    const labels = new Int32Array(table.indices.length / table.width).fill(-1);
    labelsIn(blocks, kept.length).forEach((label, state) => (labels[kept[state]] = label));
    return sparsityOf(table, labels);
  };
  return {
    /** The states of the clusters that are only the background of others. */
    background(blocks: Block[]): Int32Array {
      const { isBackground } = sparsityIn(blocks);
      return range(kept.length).filter((state) => isBackground(kept[state]));
    },

    /** The blocks without the states that are far sparser than their own cluster. */
    without(blocks: Block[]): Block[] {
      const { isSparse } = sparsityIn(blocks);
      return blocks.map((block) => {
        const { states, values } = filterStates(block, (k) => !isSparse(kept[block.states[k]]));
        return measuredBlock(states, values, problem.network.weights);
      });
    },
  };
}

export function noiseWarnings({ labels, outliers }: MacrostateResult): Warning[] {
  const message =
    `noise left ${outliers.length} of the ${labels.length} items unassigned. If they are no ` +
    'background, leave noise out, and rank the items with outlierScores instead.';
  return 2 * outliers.length > labels.length ? [{ code: 'MOSTLY_NOISE', message }] : [];
}
