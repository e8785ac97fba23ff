/** A short name for each cluster, which no other has. */
import type { Name } from '../api/types';
import { distinctNames } from '../encode/table/rows';
import { areForms } from './forms';
import { isFunctionWord } from './function-words';
import type { Keyword } from './keywords';

const NAME_KEYWORDS = 3;

/** A keyword with under this share of the first one's score would only clutter the name. */
const LEAST_SCORE = 0.3;

interface Material {
  known?: Name | null;
  keywords: Keyword[];
  traits: string[];
}

/** Clusters whose first keywords agree take more of them, then their traits, and at last a number. */
export function nameClusters(clusters: Material[]): string[] {
  const drafts = clusters.map(({ known, keywords, traits }, c) => {
    if (known != null) return { parts: [String(known)], length: 1 };
    if (keywords.length === 0) return { parts: [traits.join(', ') || `Cluster ${c}`], length: 1 };
    const { leading, spare } = nameParts(keywords);
    return { parts: [...leading, ...spare, ...traits], length: leading.length };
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

/** The keywords that make a name, and those that can tell it from another's. */
function nameParts(keywords: Keyword[]) {
  const distinct = withoutForms(keywords);
  const strong = distinct.filter(({ score }) => score >= LEAST_SCORE * keywords[0].score);
  // A vague word stays only where it leads, as the number of an error may.
  const clear = strong.filter(
    ({ isVague }, k) => !isVague || (k === 0 && !isFunctionWord(strong[0].words[0])),
  );
  const leading = (clear.length > 0 ? clear : strong).slice(0, NAME_KEYWORDS);
  const spare = distinct.filter((keyword) => !leading.includes(keyword));
  return { leading: leading.map(({ text }) => text), spare: spare.map(({ text }) => text) };
}

/** Known names stay as they are, so they are taken before any other. */
function numberRepeats(names: string[], isKnown: (cluster: number) => boolean): string[] {
  const taken = names.filter((_, c) => isKnown(c));
  const numbered = distinctNames([...taken, ...names.filter((_, c) => !isKnown(c))]);
  let next = taken.length;
  return names.map((name, c) => (isKnown(c) ? name : numbered[next++]));
}

/** Leaves out each keyword that repeats an earlier word in another form. */
function withoutForms(keywords: Keyword[]): Keyword[] {
  return keywords.filter(({ words }, k) => {
    const earlier = keywords.slice(0, k).flatMap((keyword) => keyword.words);
    return !words.some((word) => earlier.some((other) => areForms(word, other)));
  });
}
