/** Why a call failed. The codes are stable; the messages may improve. */
export type ErrorCode =
  | 'EMPTY_INPUT'
  | 'INVALID_INPUT'
  | 'INVALID_VALUE'
  | 'RAGGED_ROW'
  | 'NOT_SQUARE'
  | 'ASYMMETRIC'
  | 'NONZERO_DIAGONAL'
  | 'LOOKS_LIKE_SIMILARITIES'
  | 'ZERO_VECTOR'
  | 'INVALID_METRIC'
  | 'IRREVERSIBLE'
  | 'INVALID_OPTION'
  | 'INVALID_MODEL'
  | 'UNSUPPORTED_MODEL_VERSION'
  | 'TOO_MANY_CLUSTERS'
  | 'TOO_LARGE'
  | 'NOT_CONVERGED'
  | 'NOT_CLONEABLE'
  | 'WORKER_FAILED'
  | 'ABORTED';

/** The error that the library throws. Branch on `code`; `message` names the cell or option. */
export class MacrostateError extends Error {
  override readonly name = 'MacrostateError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

/** Refuses a saved model or transform that a later release wrote. Any other bad version is damage. */
export function refuseNewerVersion(what: string, version: unknown, newest: number): void {
  if (!Number.isInteger(version) || (version as number) <= newest) return;
  throw new MacrostateError(
    'UNSUPPORTED_MODEL_VERSION',
    `The ${what} has format version ${version}, and this release reads up to version ${newest}. ` +
      'Upgrade macrostate-clustering.',
  );
}

/** A caller's value as it should appear in a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The error for a field of a saved transform. `maker` is the function that returned the transform. */
export function damagedTransform(field: string, maker: string): MacrostateError {
  const message = `transform.${field} is damaged. Pass the transform as ${maker} returned it.`;
  return new MacrostateError('INVALID_INPUT', message);
}
