import { describe, MacrostateError } from './errors';
import type { MacrostateOptions, Name, Progress } from './types';

type Defaulted = 'method' | 'minimizer' | 'trials' | 'seed' | 'patience';

/** Checked options. Those whose default depends on the method or the input stay optional. */
export type Settings = MacrostateOptions & Required<Pick<MacrostateOptions, Defaulted>>;

/** What an option must be: in words, and as a test. */
export type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

export const wholeNumber = (least: number): Rule => [
  `a whole number of at least ${least}`,
  (value) => Number.isInteger(value) && (value as number) >= least,
];
export const numberThat = (expected: string, holds: (value: number) => boolean): Rule => [
  expected,
  (value) => typeof value === 'number' && holds(value),
];
export const oneOf = (...choices: unknown[]): Rule => [
  choices.map(describe).join(' or '),
  (value) => choices.includes(value),
];
const orUnlimited = ([expected, holds]: Rule): Rule => [
  expected,
  (value) => value === Infinity || holds(value),
];
const field = (value: unknown, name: string) => (value as Record<string, unknown> | null)?.[name];
const isPositive = (value: unknown) => typeof value === 'number' && value > 0 && value < Infinity;

export const RULES: Record<keyof MacrostateOptions, Rule> = {
  method: oneOf('paper', 'adaptive'),
  clusterCount: wholeNumber(1),
  maxClusters: wholeNumber(1),
  minGapRatio: numberThat('a finite number of at least 1', (v) => v >= 1 && v < Infinity),
  minCertainty: numberThat('a number from 0 to 1', (v) => v >= 0 && v <= 1),
  patience: orUnlimited(wholeNumber(1)),
  minClusterSize: wholeNumber(1),
  maxClusterSize: orUnlimited(wholeNumber(1)),
  maxDistance: numberThat('a positive number', (v) => v > 0),
  known: [
    'an array with a name or null for each item',
    (v) => Array.isArray(v) || ArrayBuffer.isView(v),
  ],
  minimizer: oneOf('descent', 'random-walk'),
  trials: wholeNumber(1),
  weights: ['an array of numbers', (v) => Array.isArray(v) || ArrayBuffer.isView(v)],
  rate: [
    'a function, or { sigma } with a positive sigma',
    (value) => typeof value === 'function' || isPositive(field(value, 'sigma')),
  ],
  incomplete: oneOf(true, false),
  noise: oneOf(true, false),
  windows: oneOf(true, false),
  seed: ['a number or a string', (value) => typeof value === 'string' || Number.isFinite(value)],
  onProgress: ['a function', (value) => typeof value === 'function'],
  signal: ['an AbortSignal', (value) => typeof field(value, 'aborted') === 'boolean'],
};

/** What is often taken for an option, and where it belongs. */
const MISPLACED: Record<string, string> = {
  metric: 'It goes in the input: { points, metric }.',
  lag: 'It goes in the input: { transitions, lag }.',
  kind: 'It goes in the input: { neighbors: { indices, distances, kind } }.',
  threads: 'It is for macrostateClusterAsync.',
};

/** The options that are set, each checked against its rule. Any other name is an error. */
export function checkOptions<T extends object>(options: T, rules: Record<keyof T, Rule>): T {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw invalidOption(`The options must be an object, not ${describe(options)}.`);
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(rules, name)) {
      const hint = Object.hasOwn(MISPLACED, name) ? ` ${MISPLACED[name]}` : '';
      const known = Object.keys(rules).join(', ');
      throw invalidOption(`Unknown option "${name}".${hint} The options are ${known}.`);
    }
    const [expected, holds] = rules[name as keyof T];
    if (!holds(value)) throw invalidOption(`${name} must be ${expected}, not ${describe(value)}.`);
  }
  return Object.fromEntries(given) as T;
}

export function invalidOption(message: string): MacrostateError {
  return new MacrostateError('INVALID_OPTION', message);
}

/** The options that act on the adaptive method's tree. */
export const STEERING = ['known', 'maxClusterSize', 'maxDistance'] as const;

/** Checks the caller's options and fills in the defaults. */
export function readOptions(options: MacrostateOptions = {}): Settings {
  const settings: Settings = {
    method: 'paper',
    minimizer: 'descent',
    trials: 500_000,
    seed: 0,
    patience: Infinity,
    ...checkOptions(options, RULES),
  };
  if (settings.known) settings.known = withoutPlaceholders(settings.known);
  const { method, rate, clusterCount = 1, maxClusters = Infinity } = settings;
  if (rate && method !== 'paper') throw invalidOption("rate needs method: 'paper'.");
  for (const name of ['noise', ...STEERING] as const) {
    if (settings[name] && method !== 'adaptive')
      throw invalidOption(`${name} needs method: 'adaptive'.`);
  }
  if (settings.known && settings.incomplete)
    throw invalidOption('incomplete could drop a cluster that known names. Leave one of them out.');
  const { minClusterSize = 1, maxClusterSize = Infinity } = settings;
  if (minClusterSize > maxClusterSize)
    throw invalidOption(
      `minClusterSize (${minClusterSize}) is above maxClusterSize (${maxClusterSize}).`,
    );
  if (clusterCount > maxClusters) {
    throw invalidOption(`clusterCount (${clusterCount}) is above maxClusters (${maxClusters}).`);
  }
  return settings;
}

/**
 * A blank cell, and scikit-learn's −1, mean that an item has no name. But where the only names are
 * 1 and −1, they are two classes.
 */
function withoutPlaceholders(
  known: ArrayLike<Name | null | undefined>,
): (Name | null | undefined)[] {
  const isBlank = (name: unknown) =>
    name == null || (typeof name === 'string' && name.trim() === '');
  const names = Array.from(known, (name) => (isBlank(name) ? null : name));
  const areSigns =
    names.includes(1) && names.every((name) => name === null || name === 1 || name === -1);
  return areSigns ? names : names.map((name) => (name === -1 ? null : name));
}

/** Told the share of a long job that is done. It may throw, to stop the job. */
export type Checkpoint = (fraction: number) => void;

/** The checkpoint of a part of a job, which runs between two shares of the whole. */
export function partOf(checkpoint: Checkpoint, start: number, end: number): Checkpoint {
  return (fraction) => checkpoint(start + (end - start) * fraction);
}

/** A pass over this many values takes some hundredths of a second. */
const VALUES_BETWEEN_REPORTS = 2 ** 21;

/** How many rows of this many values may pass between two reports of progress. */
export function rowsBetweenReports(width: number): number {
  return Math.ceil(VALUES_BETWEEN_REPORTS / (width + 8));
}

/** A checkpoint that reports a stage's progress, and throws once the signal is aborted. */
export function checkpointFor(
  { onProgress, signal }: Pick<MacrostateOptions, 'onProgress' | 'signal'>,
  stage: Progress['stage'],
): Checkpoint {
  return (fraction) => {
    // The signal is read again afterwards, because `onProgress` may abort it.
    if (!signal?.aborted) onProgress?.({ stage, fraction });
    if (signal?.aborted) {
      throw new MacrostateError('ABORTED', 'The clustering was aborted.', { cause: signal.reason });
    }
  };
}
