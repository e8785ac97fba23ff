import { outliersAndMembers, readAssignment, type Assignment } from '../inspect/assignment';
import { checkOptions, wholeNumber, type Rule } from '../api/options';
import type { Name } from '../api/types';
import { invalidValue } from '../input/rows';
import { readCorpus, readTexts, STOP_WORDS } from '../encode/text/corpus';
import { exampleFinder } from './examples';
import { findKeywords } from './keywords';
import { nameClusters } from './names';
import { namingTraits } from './trait-names';
import { traitFinder } from './traits';
import type { ClusterDescription, DescriptionSources } from './types';

/** Each source is checked as it is read. */
const GIVEN: Rule = ['given', () => true];

const RULES = {
  texts: GIVEN,
  rows: GIVEN,
  input: GIVEN,
  stopWords: STOP_WORDS,
  keywordCount: wholeNumber(1),
};

const DEFAULT_KEYWORD_COUNT = 10;

/** A name is chosen among this many keywords, however many the caller asks to see. */
const KEYWORDS_FOR_NAME = 10;

type Describable = (Assignment | { labels: ArrayLike<number>; clusterCount: number }) & {
  names?: readonly (Name | null)[];
};

/**
 * Says what each cluster is: keywords from `texts`, traits from `rows`, examples from `input`, and
 * a name, which no other cluster has.
 *
 * @throws {MacrostateError} For a bad source, or one of another number of items.
 */
export function describeClusters(
  clustering: Describable,
  sources: DescriptionSources = {},
): ClusterDescription[] {
  const { labels } = readAssignment(clustering, undefined, 'clustering');
  return describer(sources, labels.length)(clustering);
}

/** Describes one clustering. Examples cost a pass over the input, and can be left out. */
export type Describer = (clustering: Describable, hasExamples?: boolean) => ClusterDescription[];

/** Reads the sources once, for any number of clusterings of their items. */
export function describer(sources: DescriptionSources, size: number): Describer {
  const {
    texts,
    rows,
    input,
    stopWords,
    keywordCount = DEFAULT_KEYWORD_COUNT,
  } = checkOptions(sources, RULES);
  const corpus = texts === undefined ? null : readCorpus(textsOf(texts, size), stopWords);
  const findTraits = rows === undefined ? null : traitFinder(rows, size);
  const findExamples = input === undefined ? null : oncePerCluster(exampleFinder(input, size));
  const traitsOf = findTraits && oncePerCluster(findTraits);

  return (clustering, hasExamples = true) => {
    const clusters = outliersAndMembers(readAssignment(clustering, size, 'clustering')).slice(1);
    const keywords = corpus
      ? findKeywords(corpus, clusters, Math.max(keywordCount, KEYWORDS_FOR_NAME))
      : [];
    const traits = traitsOf ? clusters.map(traitsOf) : [];
    const traitLabels = findTraits ? namingTraits(traits, clusters, findTraits) : [];
    const names = nameClusters(
      clusters.map((_, c) => ({
        known: clustering.names?.[c],
        keywords: keywords[c]?.slice(0, KEYWORDS_FOR_NAME) ?? [],
        traits: traitLabels[c] ?? [],
      })),
    );
    return clusters.map((members, c) => {
      const listed = keywords[c]?.slice(0, keywordCount) ?? [];
      return {
        size: members.length,
        name: names[c],
        keywords: listed.map(({ text }) => text),
        keywordScores: listed.map(({ score }) => score),
        traits: (traits[c] ?? []).map(({ column, text }) => ({ column, text })),
        examples: findExamples && hasExamples ? findExamples(members) : [],
      };
    });
  };
}

/** Remembers the answer for each set of members. A split or a merge leaves most clusters as they were. */
function oncePerCluster<T>(find: (members: Int32Array) => T): (members: Int32Array) => T {
  const answers = new Map<string, { members: Int32Array; answer: T }>();
  return (members) => {
    const key = `${members[0]} ${members.length}`;
    const last = answers.get(key);
    if (last?.members.every((item, k) => item === members[k])) return last.answer;
    const answer = find(members);
    answers.set(key, { members, answer });
    return answer;
  };
}

function textsOf(texts: unknown, size: number): string[] {
  if (Array.isArray(texts) && texts.length === size) return readTexts(texts);
  throw invalidValue('texts', texts, `it must be an array of ${size} texts, one for each label`);
}
