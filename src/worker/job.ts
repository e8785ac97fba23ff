/** Turns a call into data that can cross to another thread. Nothing is transferred: all is copied. */
import { MacrostateError } from '../api/errors';
import { readOptions } from '../api/options';
import type { MacrostateInput, MacrostateOptions } from '../api/types';
import { formOf } from '../input/read';
import { isList, isMatrix } from '../input/rows';
import { readMicrostates } from '../transition/microstates';
import type { Job, Thread } from './protocol';

/** The fields that the readers use, under the name of the object that holds them. */
const FIELDS: Partial<Record<string, readonly string[]>> = {
  metric: ['tensor'],
  neighbors: ['indices', 'distances'],
  rates: ['size', 'from', 'to', 'values'],
  edges: ['size', 'from', 'to', 'values', 'weights', 'weight', 'value'],
  rate: ['sigma'],
};

/** The job for a call whose options are checked. The cells are left for the thread to check. */
export function createJob(input: MacrostateInput, options: MacrostateOptions): Job {
  const form = formOf(input);
  if (form === 'points' && 'metric' in input && typeof input.metric === 'function') {
    throw cannotCross('A metric function', 'a built-in metric, { tensor } or { condensed }');
  }
  if (typeof options.rate === 'function') throw cannotCross('A rate function', 'rate: { sigma }');
  const inputFields = form === 'points' ? [form, 'metric'] : [form];
  const optionFields = Object.keys(options).filter((key) => !/^(onProgress|signal)$/.test(key));
  return {
    input: form === 'matrix' ? portable(input) : pick(input, inputFields),
    options: pick(options, optionFields),
  } as Job;
}

/** Gives the thread a copy of the job. */
export function sendJob(thread: Thread, job: Job): void {
  try {
    thread.postMessage(job);
  } catch {
    // Either a cell holds something like a function, which the readers name as they always do,
    // or the data is sound and wrapped in proxies, as a framework's reactive state is.
    readMicrostates(job.input, readOptions(job.options));
    try {
      thread.postMessage(withoutProxies(job) as Job);
    } catch (cause) {
      throw cannotCross('The input', 'plain arrays or typed arrays', cause);
    }
  }
}

function pick(source: object, fields: readonly string[]): unknown {
  const present = fields.filter((field) => field in source);
  return Object.fromEntries(
    present.map((field) => [field, portable(Reflect.get(source, field), FIELDS[field])]),
  );
}

/** A clone keeps neither methods nor getters, so a `Matrix` goes as rows, and an object by field. */
function portable(value: unknown, fields?: readonly string[]): unknown {
  if (isMatrix(value)) return Array.from({ length: value.rows }, (_, i) => value.getRow(i));
  return fields && isRecord(value) ? pick(value, fields) : value;
}

function withoutProxies(value: unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, withoutProxies);
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([field, inner]) => [field, withoutProxies(inner)]),
  );
}

function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !isList(value);
}

function cannotCross(what: string, instead: string, cause?: unknown): MacrostateError {
  return new MacrostateError(
    'NOT_CLONEABLE',
    `${what} cannot be sent to a worker. Use ${instead}, ` +
      'or call macrostateCluster inside a worker of your own.',
    { cause },
  );
}
