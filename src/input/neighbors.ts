import { MacrostateError } from '../api/errors';
import { enforceLimit, LIMITS, SAMPLE_ADVICE } from '../api/limits';
import type { Checkpoint } from '../api/options';
import type { NeighborKind, Warning } from '../api/types';
import { listed } from '../dissimilarity/listed';
import type { Dissimilarities } from '../dissimilarity/types';
import { foldRepeats, forEachPair, PairList } from '../math/sparse';
import { argMax } from '../math/vectors';
import { forEachListed, readLists } from './lists';
import { roundingLevel } from './rounding';

/** The bit that marks a row in which some dissimilarity is above the one before it. */
const RISES = 1;

/** The bit that marks a row in which some dissimilarity is below the one before it. */
const FALLS = 2;

/** Over this share of falling rows means a sorted index. Of unsorted rows, at most half fall throughout. */
const FALLING_SHARE = 0.9;

/** Reads `{ indices, distances, kind }`. Where two rows disagree about a pair, the nearer value counts. */
export function readNeighbors(
  neighbors: unknown,
  checkpoint: Checkpoint,
  warnings: Warning[],
): Dissimilarities {
  const lists = readLists(neighbors);
  const { indices, kind } = lists;
  const size = indices.length;
  enforceLimit(size, LIMITS.items, 'rows of neighbours', SAMPLE_ADVICE);
  let total = indices.flat?.length ?? 0;
  if (!indices.flat) for (let i = 0; i < size; i++) total += indices.row(i).length;
  enforceLimit(total, LIMITS.listedPairs, 'listed neighbours', 'List about 25 for each item.');

  const pairs = new PairList();
  const depths = new Int32Array(size);
  const steps = new Uint8Array(size);
  let farFromItself = 0;
  let previous = 0;
  const add = (i: number, j: number, distance: number) => {
    if (j === i && Math.abs(distance - 1) < 1e-3) farFromItself++;
    if (j === i || distance === Infinity) return;
    if (depths[i] > 0 && distance !== previous) steps[i] |= distance > previous ? RISES : FALLS;
    depths[i]++;
    previous = distance;
    pairs.push(i, j, distance);
  };
  const check = forEachListed(lists, size, add, checkpoint);
  if (farFromItself > size / 2) {
    const { code, advice } = mistakenKind(kind);
    const message = `neighbors.distances puts items at ${kind === 'similarity' ? 0 : 1} from themselves, ${advice}`;
    throw new MacrostateError(code === 'LOOKS_LIKE_SIMILARITIES' ? code : 'INVALID_INPUT', message);
  }
  const matrix = foldRepeats(pairs.toMatrix(size), Math.min);
  check.finish(
    kind === 'squared'
      ? undefined
      : () => roundingLevel(size, (visit) => forEachPair(matrix, visit)),
  );

  const countOf = (bits: number) => steps.filter((step) => step === bits).length;
  // A caller who states that these are distances is believed.
  const isStated = (neighbors as { kind?: unknown }).kind === 'distance';
  if (!isStated && countOf(FALLS) > FALLING_SHARE * (size - countOf(0))) {
    const { code, advice } = mistakenKind(kind);
    const trend = kind === 'similarity' ? 'rise' : 'fall';
    warnings.push({ code, message: `The rows of neighbors.distances ${trend}, ${advice}` });
  }
  return listed(matrix, depths[argMax(depths)]);
}

function mistakenKind(kind: NeighborKind): { code: Warning['code']; advice: string } {
  return kind === 'similarity'
    ? {
        code: 'LOOKS_LIKE_DISTANCES',
        advice: "so its values look like distances. If they are, leave out kind: 'similarity'.",
      }
    : {
        code: 'LOOKS_LIKE_SIMILARITIES',
        advice:
          "so its values look like similarities. If they are, set neighbors.kind: 'similarity'.",
      };
}
