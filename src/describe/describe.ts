import { outliersAndMembers, readAssignment, type Assignment } from '../analysis/clustering';
import { checkOptions, type Rule } from '../api/options';
import type { Name } from '../api/types';
import { invalidValue } from '../input/rows';
import { findExamples } from './examples';
import { findKeywords } from './keywords';
import { nameClusters } from './names';
import { findTraits } from './traits';
import type { ClusterDescription, DescriptionSources } from './types';

/** Each source is checked as it is read. */
const GIVEN: Rule = ['given', () => true];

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
  const groups = outliersAndMembers(assignment);
  const clusters = groups.slice(1);
  const { texts, rows, input } = checkOptions(sources, { texts: GIVEN, rows: GIVEN, input: GIVEN });
  const keywords = texts === undefined ? [] : findKeywords(readTexts(texts, size), groups).slice(1);
  const traits = rows === undefined ? [] : findTraits(rows, clusters, size);
  const examples = input === undefined ? [] : findExamples(input, clusters, size);
  const names = nameClusters(
    clusters.map((_, c) => ({
      known: clustering.names?.[c],
      keywords: keywords[c] ?? [],
      traits: (traits[c] ?? []).map(({ label }) => label),
    })),
  );
  return clusters.map((members, c) => ({
    size: members.length,
    name: names[c],
    keywords: keywords[c] ?? [],
    traits: (traits[c] ?? []).map(({ column, text }) => ({ column, text })),
    examples: examples[c] ?? [],
  }));
}

function readTexts(texts: unknown, size: number): string[] {
  if (!Array.isArray(texts) || texts.length !== size) {
    throw invalidValue('texts', texts, `it must be an array of ${size} texts, one for each label`);
  }
  return Array.from(texts, (text: unknown, i) => {
    if (text == null || typeof text === 'string') return text ?? '';
    throw invalidValue(`texts[${i}]`, text, 'it must be a string or null');
  });
}
