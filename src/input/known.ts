/** The `known` option: a name for some of the items. */
import { describe } from '../api/errors';
import { invalidOption } from '../api/options';
import type { Name } from '../api/types';

/** The distinct names, each with its first item. */
export type Examples = [item: number, name: Name][];

export interface Known {
  examples: Examples;
  /** The place of each state's name among the examples, or −1. */
  nameOf: Int32Array;
}

/** Checks the names, and gives them to the states that hold the items. */
export function readKnown(
  known: ArrayLike<unknown> | undefined,
  stateOf: Int32Array,
  stateCount: number,
): Known {
  const examples: Examples = [];
  const nameOf = new Int32Array(stateCount).fill(-1);
  if (!known) return { examples, nameOf };
  if (known.length !== stateOf.length)
    throw invalidOption(`known has ${known.length} values, but there are ${stateOf.length} items.`);
  const placeOf = new Map<unknown, number>();
  stateOf.forEach((state, item) => {
    const name = known[item] ?? null;
    if (name === null) return;
    if (!isName(name)) {
      const expected = 'it must be a string, a finite number, or null for an item with no name';
      throw invalidOption(`known[${item}] is ${describe(name)}: ${expected}.`);
    }
    // An item with no state is an outlier, whatever its name.
    if (state < 0) return;
    const place = placeOf.get(name) ?? examples.length;
    if (place === examples.length) examples.push([item, name]);
    placeOf.set(name, place);
    if (nameOf[state] >= 0 && nameOf[state] !== place) {
      const twin = stateOf.findIndex((other, i) => other === state && (known[i] ?? null) !== null);
      throw invalidOption(
        `known names item ${twin} ${describe(known[twin])} and item ${item} ${describe(name)}, but ` +
          'they are copies, which always share a cluster. Give them one name.',
      );
    }
    nameOf[state] = place;
  });
  return { examples, nameOf };
}

export function isName(value: unknown): value is Name {
  return typeof value === 'string' || Number.isFinite(value);
}

/** The name of each cluster that holds the examples of exactly one. */
export function namesOf(labels: ArrayLike<number>, count: number, examples: Examples) {
  const held = Array.from({ length: count }, (): Name[] => []);
  for (const [item, name] of examples) held[labels[item]]?.push(name);
  return held.map((names) => (names.length === 1 ? names[0] : null));
}
