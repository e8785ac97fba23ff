import { outliersAndMembers, readAssignment, type Assignment } from '../analysis/clustering';
import { checkOptions, wholeNumber, type Rule } from '../api/options';
import type { Name } from '../api/types';
import { invalidValue } from '../input/rows';
import { readCorpus, readTexts, STOP_WORDS } from '../text/corpus';
import { findExamples } from './examples';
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

/** The default of `keywordCount`. Names are chosen among this many, whatever the caller asks for. */
const KEYWORD_COUNT = 10;

/**
 * Says what each cluster is: keywords from `texts`, traits from `rows`, examples from `input`, and
 * a name, which no other cluster has.
 *
 * @throws {MacrostateError} For a bad source, or one of another number of items.
 */
export function describeClusters(
  clustering: (Assignment | { labels: ArrayLike<number>; clusterCount: number }) & {
    names?: readonly (Name | null)[];
  },
  sources: DescriptionSources = {},
): ClusterDescription[] {
  const assignment = readAssignment(clustering, undefined, 'clustering');
  const size = assignment.labels.length;
  const clusters = outliersAndMembers(assignment).slice(1);
  const {
    texts,
    rows,
    input,
    stopWords,
    keywordCount = KEYWORD_COUNT,
  } = checkOptions(sources, RULES);
  const corpus = texts === undefined ? null : readCorpus(textsOf(texts, size), stopWords);
  const keywords = corpus
    ? findKeywords(corpus, clusters, Math.max(keywordCount, KEYWORD_COUNT))
    : [];
  const findTraits = rows === undefined ? null : traitFinder(rows, size);
  const traits = findTraits ? clusters.map((members) => findTraits(members)) : [];
  const traitLabels = findTraits ? namingTraits(traits, clusters, findTraits) : [];
  const examples = input === undefined ? [] : findExamples(input, clusters, size);
  const names = nameClusters(
    clusters.map((_, c) => ({
      known: clustering.names?.[c],
      keywords: keywords[c]?.slice(0, KEYWORD_COUNT) ?? [],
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
      examples: examples[c] ?? [],
    };
  });
}

function textsOf(texts: unknown, size: number): string[] {
  if (Array.isArray(texts) && texts.length === size) return readTexts(texts);
  throw invalidValue('texts', texts, `it must be an array of ${size} texts, one for each label`);
}
