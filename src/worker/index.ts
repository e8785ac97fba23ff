/** `macrostate-clustering/worker` in Node. Browsers get `web.ts`, under the types of this file. */
import { Worker } from 'node:worker_threads';
import type { MacrostateInput, MacrostateOptions, MacrostateResult } from '../api/types';
import type { Listener, Thread } from './protocol';
import { runInThread, workerFailed } from './run';

/**
 * `macrostateCluster` in a Web Worker or a Node worker thread: the same result and the same errors,
 * while the calling thread stays free. Aborting `signal` ends the worker, wherever it is.
 *
 * @param input Any form that `macrostateCluster` takes. It is copied, and never transferred.
 * @throws {MacrostateError} Also `'NOT_CLONEABLE'` for a function as `metric` or `rate`, and
 *   `'WORKER_FAILED'` where the worker cannot start or dies.
 */
export function macrostateClusterAsync(
  input: MacrostateInput,
  options?: MacrostateOptions,
): Promise<MacrostateResult> {
  return runInThread(startWorkerThread, input, options);
}

function startWorkerThread({ onReply, onFailure }: Listener): Thread {
  const script = new URL('./node-thread.js', import.meta.url);
  // A thread inherits its process's flags, and under --input-type it cannot start from a file.
  return new Worker(`import(${JSON.stringify(script)})`, { eval: true })
    .on('message', onReply)
    .on('error', (error) => onFailure(workerFailed(error.message, error)))
    .on('exit', (code) => onFailure(workerFailed(`it exited with code ${code}.`)));
}
