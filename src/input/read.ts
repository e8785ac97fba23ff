import { describe, MacrostateError } from '../api/errors';
import { invalidOption, RULES, type Checkpoint } from '../api/options';
import type { Warning } from '../api/types';
import type { Dissimilarities } from '../dissimilarity/types';
import { isList, isMatrix, isTensor, tableRemedy, TEXT_REMEDY } from './foreign';
import { readItems } from './items';
import { readCondensed, readMatrix } from './matrix';
import { readNeighbors } from './neighbors';
import { readPoints, type Reading } from './points';

/** The key of each form, in two ranks. Where a key of the first rank is present, those of the second are ignored. */
const RANKS = [
  ['points', 'condensed', 'neighbors', 'rates'],
  ['items', 'transitions', 'edges'],
] as const;

export type Form = 'matrix' | (typeof RANKS)[number][number];

/** The forms that give the links of a process, and no dissimilarities. */
export type ProcessForm = Extract<Form, 'rates' | 'transitions' | 'edges'>;

export function isProcess(form: Form): form is ProcessForm {
  return form === 'rates' || form === 'transitions' || form === 'edges';
}

/** Which form the input has. An object must have the key of exactly one form. */
export function formOf(input: unknown): Form {
  if (Array.isArray(input) || isMatrix(input)) return 'matrix';
  const isRecord = typeof input === 'object' && input !== null && !isList(input);
  const keys = isRecord
    ? Object.entries(input).flatMap(([k, v]) => (v === undefined ? [] : k))
    : [];
  const [first, second] = RANKS.map((rank) => rank.filter((form) => keys.includes(form)));
  const forms = first.length > 0 ? first : second;
  if (forms.length === 0 && isTensor(input)) return 'matrix';
  if (forms.length !== 1) {
    const hasTexts =
      typeof input === 'string' || (isRecord && Object.values(input).some(startsWithText));
    const isForeign =
      typeof input === 'object' && Object.getPrototypeOf(input ?? {}) !== Object.prototype;
    throw new MacrostateError(
      'INVALID_INPUT',
      `The input must be the rows of a matrix, or one of { ${RANKS.flat().join(' }, { ')} }, ` +
        `not ${isRecord ? `{ ${keys.join(', ')} }` : describe(input)}.` +
        (hasTexts ? TEXT_REMEDY : isForeign ? tableRemedy(input) : ''),
    );
  }
  refuseMisplaced(input as Record<string, unknown>, keys, forms[0]);
  return forms[0];
}

function startsWithText(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === 'string';
}

/** Other keys are ignored, so that a record of data can be passed whole, with a `seed` or `windows` of its own. */
function refuseMisplaced(input: Record<string, unknown>, keys: string[], form: string): void {
  const option = keys.find((key) => !/^(seed|windows)$/.test(key) && Object.hasOwn(RULES, key));
  if (option) {
    throw invalidOption(`${option} is an option: pass it in the second argument, not the input.`);
  }
  if (form === 'neighbors' && (input.kind === 'squared' || input.kind === 'similarity')) {
    throw new MacrostateError('INVALID_INPUT', 'kind goes inside neighbors, beside distances.');
  }
  if (form === 'transitions' && input.lag === undefined && 'lag' in Object(input.transitions)) {
    throw new MacrostateError('INVALID_INPUT', 'lag goes beside transitions, not inside it.');
  }
  if (keys.includes('metric') && form !== 'points' && form !== 'items') {
    throw new MacrostateError(
      'INVALID_INPUT',
      `metric applies to { points } and { items }, not { ${form} }.`,
    );
  }
}

/** Checks and copies any form that gives dissimilarities. Doubts are added to `warnings`. */
export function readDissimilarities(
  input: unknown,
  checkpoint: Checkpoint,
  warnings: Warning[] = [],
  reading?: Reading,
): Dissimilarities {
  const { points, items, metric, condensed, neighbors } = Object(input) as Record<string, unknown>;
  const form = formOf(input);
  switch (form) {
    case 'matrix':
      return readMatrix(input, checkpoint);
    case 'condensed':
      return readCondensed(condensed, checkpoint);
    case 'points':
      warnings.push(...misnamedMetrics(input).map(ignoredMetric));
      return readPoints(points, metric, checkpoint, reading);
    case 'items':
      return readItems(items, metric, checkpoint);
    case 'neighbors':
      return readNeighbors(neighbors, checkpoint, warnings);
    default:
      throw new MacrostateError('INVALID_INPUT', `{ ${form} } has no dissimilarities.`);
  }
}

/** The keys that name a metric where `metric` itself is missing, as `metrics` or `distance` might. */
export function misnamedMetrics(input: unknown): string[] {
  const fields = Object(input) as Record<string, unknown>;
  if (fields.metric !== undefined) return [];
  const namesMetric = (value: unknown) =>
    typeof value === 'string' && /^(cosine|manhattan|haversine)$/i.test(value);
  return Object.keys(fields).filter((key) => namesMetric(fields[key]));
}

function ignoredMetric(key: string): Warning {
  const message = `The input's ${describe(key)} had no effect, and the distances are Euclidean. Name it metric.`;
  return { code: 'IGNORED_OPTION', message };
}
