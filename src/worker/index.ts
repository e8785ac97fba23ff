/** `macrostate-clustering/worker` in Node. Browsers get `web.ts`, under the types of this file. */
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { InputArgument } from '../api/arguments';
import type { MacrostateResult } from '../api/types';
import type { Listener, Thread } from './protocol';
import { runInThread, workerFailed, type AsyncOptions } from './run';

export type { AsyncOptions };

/**
 * `macrostateCluster` in a Web Worker or a Node worker thread: the same result and the same errors,
 * while the calling thread stays free. Aborting `signal` ends the work, wherever it is.
 *
 * @param input Any form that `macrostateCluster` takes. It is copied, and never transferred.
 * @throws {MacrostateError} Also `'NOT_CLONEABLE'` for a function as `metric` or `rate`, and
 *   `'WORKER_FAILED'` where the worker cannot start or dies.
 */
export function macrostateClusterAsync(
  input: InputArgument,
  options?: AsyncOptions,
): Promise<MacrostateResult> {
  return runInThread(startWorkerThread, availableParallelism(), input, options);
}

const NO_SCRIPT =
  'its script, node-thread.js, did not load. A bundler leaves it behind: mark ' +
  'macrostate-clustering as external, and install it beside the bundle. In Next.js, add it to ' +
  'serverExternalPackages in next.config.js.';

function startWorkerThread({ onReply, onFailure }: Listener): Thread {
  const isMissing = (error: Error) => 'code' in error && /MODULE_NOT_FOUND/.test(`${error.code}`);
  // A thread inherits its process's flags, and under --input-type it cannot start from a file.
  return new Worker(`import(${JSON.stringify(scriptUrl())})`, { eval: true })
    .on('message', onReply)
    .on('error', (error) =>
      onFailure(workerFailed(isMissing(error) ? NO_SCRIPT : error.message, error)),
    )
    .on('exit', (code) => onFailure(workerFailed(`it exited with code ${code}.`)));
}

function scriptUrl(): URL {
  try {
    return new URL('./node-thread.js', import.meta.url);
  } catch (cause) {
    // A CommonJS bundle has no `import.meta`.
    throw workerFailed(NO_SCRIPT, cause);
  }
}
