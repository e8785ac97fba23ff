/** The messages between a caller and its thread. A thread serves one job. */
import type { ErrorCode } from '../api/errors';
import type { MacrostateInput, MacrostateOptions, MacrostateResult, Progress } from '../api/types';

/** The arguments of `macrostateCluster`, as data that can be cloned. */
export interface Job {
  input: MacrostateInput;
  options: Omit<MacrostateOptions, 'onProgress' | 'signal'>;
}

/** Any number of progress reports, then a result or an error. Cloning would drop an error's code. */
export type Reply =
  | { progress: Progress }
  | { result: MacrostateResult }
  | { error: { code: ErrorCode; message: string } };

/** Hears from a thread. */
export interface Listener {
  onReply(reply: Reply): void;
  /** The thread could not start, or it died. */
  onFailure(error: unknown): void;
}

/** What a Web Worker and a Node worker thread have in common. */
export interface Thread {
  /** Throws a `DataCloneError` for a job that cannot be cloned. */
  postMessage(job: Job): void;
  terminate(): unknown;
}
