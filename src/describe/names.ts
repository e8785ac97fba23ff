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

/** All that a name could say, in order, and how many of those parts it says so far. */
interface Draft {
  parts: string[];
  length: number;
}

/** Clusters whose first keywords agree take more of them, then their traits, and at last a number. */
export function nameClusters(clusters: Material[]): string[] {
  const drafts = clusters.map(firstDraft);
  let unclear = draftsToLengthen(drafts);
  while (unclear.length > 0) {
    for (const draft of unclear) draft.length++;
    unclear = draftsToLengthen(drafts);
  }
  return numberRepeats(drafts.map(textOf), (cluster) => clusters[cluster].known != null);
}

function firstDraft({ known, keywords, traits }: Material, cluster: number): Draft {
  if (known != null) return { parts: [String(known)], length: 1 };
  if (keywords.length === 0) {
    return { parts: [traits.join(', ') || `Cluster ${cluster}`], length: 1 };
  }
  const { leading, spare } = nameParts(keywords);
  return { parts: [...leading, ...spare, ...traits], length: leading.length };
}

function textOf({ parts, length }: Draft): string {
  return parts.slice(0, length).join(', ');
}

/** The drafts that read the same as another, and have a part left to add. */
function draftsToLengthen(drafts: Draft[]): Draft[] {
  const names = drafts.map(textOf);
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  return drafts.filter(({ parts, length }, c) => uses.get(names[c]) !== 1 && length < parts.length);
}

/** The keywords that make a name, and those that can tell it from another's. */
function nameParts(keywords: Keyword[]) {
  const distinct = withoutForms(keywords);
  const strong = distinct.filter(({ score }) => score >= LEAST_SCORE * keywords[0].score);
  // A vague word is kept only if it ranks first and is no word of grammar, as an error code may.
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
  const unknown = [...names.keys()].filter((c) => !isKnown(c));
  const distinct = distinctNames([...taken, ...unknown.map((c) => names[c])]);
  const numbered = [...names];
  unknown.forEach((cluster, k) => {
    numbered[cluster] = distinct[taken.length + k];
  });
  return numbered;
}

/** Leaves out each keyword that repeats an earlier word in another form. */
function withoutForms(keywords: Keyword[]): Keyword[] {
  return keywords.filter(({ words }, k) => {
    const earlier = keywords.slice(0, k).flatMap((keyword) => keyword.words);
    return !words.some((word) => earlier.some((other) => areForms(word, other)));
  });
}
