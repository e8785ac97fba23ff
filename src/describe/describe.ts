import { outliersAndMembers, readAssignment, type Assignment } from '../analysis/clustering';
import { describe, MacrostateError } from '../api/errors';
import { invalidValue } from '../input/rows';
import { distinctNames } from '../table/rows';
import { findExamples } from './examples';
import { findKeywords } from './keywords';
import { findTraits } from './traits';
import type { ClusterDescription, DescriptionSources } from './types';

const [NAME_KEYWORDS, NAME_TRAITS] = [3, 2];

/**
 * Says what each cluster is: keywords from `texts`, traits from `rows`, examples from `input`, and
 * a name, which no other cluster has.
 *
 * @throws {MacrostateError} For a bad source, or one of another number of items.
 */
export function describeClusters(
  clustering: (Assignment | { labels: ArrayLike<number>; clusterCount: number }) & {
    names?: readonly (string | number | null)[];
  },
  sources: DescriptionSources = {},
): ClusterDescription[] {
  const assignment = readAssignment(clustering, undefined, 'clustering');
  const size = assignment.labels.length;
  const groups = outliersAndMembers(assignment);
  const clusters = groups.slice(1);
  const { texts, rows, input, ...others } = sources;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    const message = `describeClusters takes { texts, rows, input }, not ${describe(unknown)}.`;
    throw new MacrostateError('INVALID_OPTION', message);
  }
  const keywords = texts === undefined ? [] : findKeywords(readTexts(texts, size), groups).slice(1);
  const traits = rows === undefined ? [] : findTraits(rows, clusters, size);
  const examples = input === undefined ? [] : findExamples(input, clusters, size);
  const nameOf = (c: number) =>
    keywords[c]?.slice(0, NAME_KEYWORDS).join(', ') ||
    traits[c]
      ?.slice(0, NAME_TRAITS)
      .map(({ label }) => label)
      .join(', ') ||
    `Cluster ${c}`;
  const names = distinctNames(clusters.map((_, c) => clustering.names?.[c] ?? nameOf(c)));
  return clusters.map((members, c) => ({
    size: members.length,
    name: String(clustering.names?.[c] ?? names[c]),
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
