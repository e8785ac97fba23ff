/** A short name for each cluster, which no other has. */
import type { Name } from '../api/types';
import { distinctNames } from '../table/rows';

const [NAME_KEYWORDS, NAME_TRAITS] = [3, 2];

/** A word that adds at most this many letters to another is a form of it, as "alarms" is of "alarm". */
const ENDING = 2;

interface Material {
  known?: Name | null;
  keywords: string[];
  traits: string[];
}

/** Clusters whose first keywords or traits agree take more of them, and at last a number. */
export function nameClusters(clusters: Material[]): string[] {
  const drafts = clusters.map(({ known, keywords, traits }, c) => {
    if (known != null) return { parts: [String(known)], length: 1 };
    if (keywords.length > 0)
      return { parts: [...withoutForms(keywords), ...traits], length: NAME_KEYWORDS };
    return { parts: traits.length > 0 ? traits : [`Cluster ${c}`], length: NAME_TRAITS };
  });
  for (;;) {
    const names = drafts.map(({ parts, length }) => parts.slice(0, length).join(', '));
    const uses = new Map<string, number>();
    for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
    const unclear = drafts.filter(
      ({ parts, length }, c) => uses.get(names[c]) !== 1 && length < parts.length,
    );
    if (unclear.length === 0) return numberRepeats(names, (c) => clusters[c].known != null);
    for (const draft of unclear) draft.length++;
  }
}

/** Known names stay as they are, so they are taken before any other. */
function numberRepeats(names: string[], isKnown: (cluster: number) => boolean): string[] {
  const taken = names.filter((_, c) => isKnown(c));
  const numbered = distinctNames([...taken, ...names.filter((_, c) => !isKnown(c))]);
  let next = taken.length;
  return names.map((name, c) => (isKnown(c) ? name : numbered[next++]));
}

function withoutForms(keywords: string[]): string[] {
  const extend = (word: string, stem: string) =>
    word.startsWith(stem) && stem.length > ENDING && word.length <= stem.length + ENDING;
  return keywords.filter(
    (word, k) => !keywords.slice(0, k).some((other) => extend(word, other) || extend(other, word)),
  );
}
