import { MacrostateError } from '../api/errors';
import { checkpointFor, readOptions } from '../api/options';
import type { MacrostateInput, MacrostateOptions, MacrostateResult } from '../api/types';
import { createJob, sendJob } from './job';
import type { Listener, Reply, Thread } from './protocol';

/** Clusters in a thread of its own, which is ended however the call ends. */
export async function runInThread(
  startThread: (listener: Listener) => Thread,
  input: MacrostateInput,
  options: MacrostateOptions = {},
): Promise<MacrostateResult> {
  const settings = readOptions(options);
  const { signal } = settings;
  const throwIfAborted = () => checkpointFor({ signal }, 'input')(0);
  throwIfAborted();
  const job = createJob(input, options);

  let thread: Thread | undefined;
  let onAbort = () => {};
  try {
    return await new Promise((resolve, reject) => {
      // A thread's last messages may arrive after a failure, and must not reach `onProgress`.
      let hasFailed = false;
      const onFailure = (error: unknown) => {
        hasFailed = true;
        reject(error);
      };
      const attempt = (step: () => void) => {
        try {
          if (!hasFailed) step();
        } catch (error) {
          onFailure(error);
        }
      };
      const handle = (reply: Reply) => {
        if ('error' in reply) throw new MacrostateError(reply.error.code, reply.error.message);
        if ('result' in reply) resolve(reply.result);
        else checkpointFor(settings, reply.progress.stage)(reply.progress.fraction);
      };
      onAbort = () => attempt(throwIfAborted);
      // The option's rule also admits a bare `{ aborted }`, which is read at each progress report.
      signal?.addEventListener?.('abort', onAbort);
      thread = startThread({ onReply: (reply) => attempt(() => handle(reply)), onFailure });
      sendJob(thread, job);
    });
  } finally {
    signal?.removeEventListener?.('abort', onAbort);
    await thread?.terminate();
  }
}

/** The error for a thread that could not start, or died. */
export function workerFailed(reason: string, cause?: unknown): MacrostateError {
  return new MacrostateError('WORKER_FAILED', `The worker failed: ${reason}`, { cause });
}
