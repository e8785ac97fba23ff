import { assembleResult } from './accept/result';
import { searchWarnings } from './accept/warnings';
import type { WindowMaker } from './accept/windows';
import { MacrostateError } from './api/errors';
import { checkpointFor, readOptions, type Settings } from './api/options';
import type { InputArgument } from './api/arguments';
import type { ItemsInput, MacrostateOptions, MacrostateResult } from './api/types';
import { planFor } from './methods';
import { ignoredOptions } from './methods/ignored';
import { secondOpinion } from './methods/second-opinion';
import type { KernelSharer } from './neighbors/types';

/**
 * Finds the clusters of any items, from a function that says how unlike two of them are.
 *
 * @throws {MacrostateError} For bad input or options, a size past the limits, or an abort.
 */
export function macrostateCluster<Item>(
  input: ItemsInput<Item>,
  options?: MacrostateOptions,
): MacrostateResult;
/**
 * Finds the clusters of N items, how many there are, and how sure each assignment is.
 *
 * @param input The N×N dissimilarities, or `{ points }`, `{ items, metric }`, `{ condensed }`,
 *   `{ neighbors }`, `{ edges }`, `{ transitions }` or `{ rates }`. It is never altered.
 * @throws {MacrostateError} For bad input or options, a size past the limits, or an abort.
 */
export function macrostateCluster(
  input: InputArgument,
  options?: MacrostateOptions,
): MacrostateResult;
export function macrostateCluster(
  input: InputArgument,
  options?: MacrostateOptions,
): MacrostateResult {
  return clusterWith(input, options);
}

/** What a worker does in its own way. */
export interface Host {
  /** It may share the neighbour search with other threads. */
  share?: KernelSharer;
  /** It leaves the writing out of the windows to the thread that will use them. */
  makeWindow?: WindowMaker;
}

/** The same, for a worker. */
export function clusterWith(
  input: InputArgument,
  options?: MacrostateOptions,
  { share, makeWindow }: Host = {},
): MacrostateResult {
  const settings = readOptions(options);
  const { clusterCount } = settings;
  const { given, search, subsets, diagnose, outline, ...process } = solve(input, settings, share);
  const result = assembleResult(search, process, outline?.() ?? null, settings, makeWindow);
  const history = {
    subsets,
    isMinimizerCutShort: search.trials.some(({ blocks }) =>
      blocks?.some((block) => block.isCutShort),
    ),
    clusterCount,
    rejection: result.accepted ? undefined : search.chosen.reason,
  };
  const doubts = diagnose(result);
  const warnings = [
    ...searchWarnings(history),
    ...(doubts.length > 0 ? doubts : secondOpinion(result, given, settings)),
    ...ignoredOptions(options ?? {}, given, result),
  ];
  checkpointFor(settings, 'done')(1);
  return { ...result, warnings: [...given.warnings, ...result.warnings, ...warnings] };
}

/** In a function of its own, so that the plan and its neighbour table are freed before the result is built. */
function solve(input: InputArgument, settings: Settings, share?: KernelSharer) {
  const { clusterCount } = settings;
  const plan = planFor(input, settings, share);
  const { length: distinct } = plan.states.sizes;
  if (clusterCount && clusterCount > distinct) {
    const message = `clusterCount is ${clusterCount}, but there are only ${distinct} distinct items.`;
    throw new MacrostateError('TOO_MANY_CLUSTERS', message);
  }
  return { given: plan.states, ...plan.solve() };
}
