/** The messages between a caller and its thread. A thread serves one job, or helps with it. */
import type { ErrorCode } from '../api/errors';
import type { InputArgument } from '../api/arguments';
import type { MacrostateOptions, Progress } from '../api/types';
import type { SharedKernel } from './ring';

/** The arguments of `macrostateCluster`, as data that can be cloned. */
export interface Job {
  input: InputArgument;
  options: Omit<MacrostateOptions, 'onProgress' | 'signal'>;
  /** Whether other threads can be had. */
  mayShare: boolean;
}

export type Request = Job | { help: SharedKernel };

/** Any number of progress reports and calls for help, then a result or an error. Cloning would drop an error's code. */
export type Reply =
  | { progress: Progress }
  | { help: SharedKernel }
  | { packedResult: unknown }
  | { error: { code: ErrorCode; message: string } };

/** Hears from a thread. */
export interface Listener {
  onReply(reply: Reply): void;
  /** The thread could not start, or it died. */
  onFailure(error: unknown): void;
}

/** What a Web Worker and a Node worker thread have in common. */
export interface Thread {
  /** Throws a `DataCloneError` for a job that cannot be cloned. The `buffers` are transferred. */
  postMessage(request: Request, buffers?: ArrayBuffer[]): void;
  terminate(): unknown;
}
