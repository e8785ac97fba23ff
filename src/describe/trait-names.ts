/** The traits that name each cluster, chosen so that a reader can tell any two names apart. */
import { concatenate } from '../math/vectors';
import { distinctFacts, type ColumnFinding, type TraitFinder } from './traits';

const NAME_TRAITS = 2;

/** A name grows to at most this many traits. A longer one would not be read. */
const MOST_NAME_TRAITS = 4;

/** Two medians look alike if less than this share of their column lies between them. */
const ALIKE_RANKS = 0.1;

/**
 * A name starts as its cluster's leading traits. Where names look alike, each gains a trait that
 * tells its cluster from the ones that it resembles.
 */
export function namingTraits(traits: ColumnFinding[][], clusters: Int32Array[], find: TraitFinder) {
  const names = traits.map((findings) => distinctFacts(findings).slice(0, NAME_TRAITS));
  for (let length = NAME_TRAITS; length < MOST_NAME_TRAITS; length++) {
    const rivals = names.map((name, c) =>
      clusters.filter((_, k) => k !== c && lookAlike(name, names[k])),
    );
    rivals.forEach((others, c) => {
      if (others.length === 0) return;
      const contrasts = find(clusters[c], concatenate(others));
      names[c] = distinctFacts([...names[c], ...contrasts]).slice(0, names[c].length + 1);
    });
  }
  return names.map((name) => name.map(({ label }) => label));
}

/** Whether two names state the same facts, in any order. */
function lookAlike(a: ColumnFinding[], b: ColumnFinding[]): boolean {
  return (
    a.length === b.length &&
    a.length > 0 &&
    a.every((one) => b.some((other) => areAlike(one, other)))
  );
}

function areAlike(a: ColumnFinding, b: ColumnFinding): boolean {
  if (a.column !== b.column) return false;
  if (a.rank === undefined || b.rank === undefined) return a.label === b.label;
  return Math.abs(a.rank - b.rank) < ALIKE_RANKS;
}
