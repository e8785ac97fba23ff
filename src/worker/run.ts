import { MacrostateError } from '../api/errors';
import { checkOptions, checkpointFor, readOptions, wholeNumber } from '../api/options';
import type { InputArgument } from '../api/arguments';
import type { MacrostateOptions, MacrostateResult } from '../api/types';
import { createJob, sendJob } from './job';
import { unpackResult } from './pack';
import type { Listener, Reply, Thread } from './protocol';

/** The options of `macrostateCluster`, and one more. */
export interface AsyncOptions extends MacrostateOptions {
  /**
   * The most threads to work at once: by default the machine's cores, up to 8. They share a large
   * neighbour search in many dimensions. The result is the same for any number.
   */
  threads?: number;
}

/** One thread receives all that the others find, so more than this would only wait for it. */
const USEFUL_THREADS = 8;

/** Clusters in threads of its own, which are ended however the call ends. */
export async function runInThread(
  startThread: (listener: Listener) => Thread,
  cores: number,
  input: InputArgument,
  given: AsyncOptions = {},
): Promise<MacrostateResult> {
  const { threads = Math.min(cores, USEFUL_THREADS), ...options } = { ...given };
  checkOptions({ threads }, { threads: wholeNumber(1) });
  const settings = readOptions('threads' in Object(given) ? options : given);
  const { signal } = settings;
  const throwIfAborted = () => checkpointFor({ signal }, 'input')(0);
  throwIfAborted();

  // The first does the job. The rest start when it asks for help.
  const started: Thread[] = [];
  let onAbort = () => {};
  try {
    const packed = await new Promise((resolve, reject) => {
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
        if ('packedResult' in reply) resolve(reply.packedResult);
        else if ('help' in reply) {
          while (started.length < threads) started.push(startThread(listener));
          for (const helper of started.slice(1)) helper.postMessage(reply);
        } else checkpointFor(settings, reply.progress.stage)(reply.progress.fraction);
      };
      const listener: Listener = { onReply: (reply) => attempt(() => handle(reply)), onFailure };
      onAbort = () => attempt(throwIfAborted);
      // The option's rule also admits a bare `{ aborted }`, which is read at each progress report.
      signal?.addEventListener?.('abort', onAbort);
      // The thread starts while the input is being copied.
      started.push(startThread(listener));
      sendJob(started[0], createJob(input, options, threads > 1));
    });
    // The threads free their memory while the result is being unpacked.
    for (const thread of started) void thread.terminate();
    return unpackResult(packed) as MacrostateResult;
  } finally {
    signal?.removeEventListener?.('abort', onAbort);
    await Promise.all(started.map((thread) => thread.terminate()));
  }
}

/** The error for a thread that could not start, or died. */
export function workerFailed(reason: string, cause?: unknown): MacrostateError {
  return new MacrostateError('WORKER_FAILED', `The worker failed: ${reason}`, { cause });
}
