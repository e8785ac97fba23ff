/** Turns a call into data that can cross to another thread. The caller's own arrays are never transferred. */
import { MacrostateError } from '../api/errors';
import { readOptions } from '../api/options';
import type { InputArgument } from '../api/arguments';
import type { MacrostateOptions } from '../api/types';
import { isList, isMatrix, isTensor, readTensor } from '../input/foreign';
import { formOf, misnamedMetrics } from '../input/read';
import { readTable } from '../input/rows';
import { isTextTransform } from '../input/unmatched';
import { readMicrostates } from '../transition/microstates';
import { packRows, type Parcel } from './pack';
import type { Job, Thread } from './protocol';

/** The fields that the readers use, under the name of the object that holds them. */
const FIELDS: Partial<Record<string, readonly string[]>> = {
  metric: ['tensor'],
  neighbors: ['indices', 'distances', 'kind'],
  rates: ['size', 'from', 'to', 'values'],
  transitions: ['size', 'from', 'to', 'values'],
  edges: ['size', 'from', 'to', 'values', 'weights', 'weight', 'value'],
  rate: ['sigma'],
  transform: ['format'],
};

/** The fields that must hold rows. */
const TABLES = /^(points|indices|distances|tensor)$/;

/** The job for a call whose options are checked. The cells are left for the thread to check. */
export function createJob(
  input: InputArgument,
  options: MacrostateOptions,
  mayShare = false,
): Parcel<Job> {
  const form = formOf(input);
  if (form === 'points' && 'metric' in input && typeof input.metric === 'function') {
    throw cannotCross('A metric function', 'a built-in metric, { tensor } or { condensed }');
  }
  if (form === 'items') throw cannotCross('The metric of { items }', '{ condensed }');
  if (typeof options.rate === 'function') throw cannotCross('A rate function', 'rate: { sigma }');
  const inputFields: string[] = [form];
  if (form === 'points') inputFields.push('metric', ...misnamedMetrics(input));
  if (form === 'transitions') inputFields.push('lag');
  // The thread needs only the format of a transform of texts, which tells it to look for unmatched ones.
  if (isTextTransform(Reflect.get(input, 'transform'))) inputFields.push('transform');
  const optionFields = Object.keys(options).filter((key) => !/^(onProgress|signal)$/.test(key));
  const buffers: ArrayBuffer[] = [];
  // Both of these add the buffers of their copies to the list.
  const sentInput =
    form === 'matrix' ? portable(input, 'D', buffers) : pick(input, inputFields, buffers);
  const sentOptions = pick(options, optionFields, buffers);
  return { data: { input: sentInput, options: sentOptions, mayShare } as Job, buffers };
}

/** Gives the thread a copy of the job. */
export function sendJob(thread: Thread, { data: job, buffers }: Parcel<Job>): void {
  try {
    thread.postMessage(job, buffers);
  } catch {
    // Either a cell holds something like a function, which the readers name as they always do,
    // or the data is sound and wrapped in proxies, as a framework's reactive state is.
    readMicrostates(job.input, readOptions(job.options));
    try {
      thread.postMessage(withoutProxies(job) as Job, buffers);
    } catch (cause) {
      throw cannotCross('The input', 'plain arrays or typed arrays', cause);
    }
  }
}

function pick(
  source: object,
  fields: readonly string[],
  buffers: ArrayBuffer[],
  prefix = '',
): unknown {
  const present = fields.filter((field) => field in source);
  return Object.fromEntries(
    present.map((field) => [
      field,
      portable(Reflect.get(source, field), field, buffers, prefix + field),
    ]),
  );
}

/**
 * A clone keeps neither methods nor getters, so a `Matrix` goes as rows, and an object by field.
 * The `buffers` of any copies are added to the list. `name` is what messages call the value.
 */
function portable(value: unknown, field: string, buffers: ArrayBuffer[], name = field): unknown {
  const handedOver = (cells: unknown) => {
    if (!ArrayBuffer.isView(cells) || !isList(cells)) return cells;
    const copy = copyOf(cells);
    if (copy.buffer instanceof ArrayBuffer) buffers.push(copy.buffer);
    return copy;
  };
  const rows = isMatrix(value)
    ? Array.from({ length: value.rows }, (_, i) => value.getRow(i))
    : value;
  if (Array.isArray(rows)) {
    const tensor = /^(points|D)$/.test(field) && packRows(rows);
    if (tensor) buffers.push(tensor.data.buffer);
    return tensor || withoutSpareBytes(rows);
  }
  if (isTensor(value)) {
    const { data, rows, columns } = readTensor(value, name);
    return { data: handedOver(data), dims: [rows, columns] };
  }
  if (!isRecord(value)) return handedOver(value);
  // Any other object is refused here, while it has the methods that tell how to convert it.
  if (TABLES.test(field) || 'arraySync' in value) readTable(value, name);
  return FIELDS[field] ? pick(value, FIELDS[field], buffers, `${name}.`) : value;
}

/** A clone of a typed array takes its whole buffer, so views of a small part of theirs are copied. */
function withoutSpareBytes(values: unknown[]): unknown[] {
  const used = new Map<ArrayBufferLike, number>();
  const isView = (value: unknown): value is Float64Array =>
    ArrayBuffer.isView(value) && isList(value) && value.byteLength < value.buffer.byteLength;
  for (const value of values) {
    if (isView(value)) used.set(value.buffer, (used.get(value.buffer) ?? 0) + value.byteLength);
  }
  if (used.size === 0) return values;
  return values.map((value) =>
    isView(value) && 2 * (used.get(value.buffer) ?? 0) < value.buffer.byteLength
      ? copyOf(value)
      : value,
  );
}

/** The slice method of Node's Buffer makes no copy, so that of the typed arrays is called. */
function copyOf(cells: ArrayBufferView): Float64Array {
  return Float64Array.prototype.slice.call(cells);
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
