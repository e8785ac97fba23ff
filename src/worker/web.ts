/** `macrostate-clustering/worker` in browsers. */
import type { InputArgument } from '../api/arguments';
import type { MacrostateResult } from '../api/types';
import type { Parcel } from './pack';
import type { Listener, Request, Thread } from './protocol';
import { runInThread, workerFailed, type AsyncOptions } from './run';

const NO_SCRIPT =
  'its script did not load. Serve web-thread.js from the origin of the page, ' +
  "and let the content security policy allow worker-src 'self'.";

/** `macrostateCluster` in a Web Worker. `index.ts` has the full description. */
export function macrostateClusterAsync(
  input: InputArgument,
  options?: AsyncOptions,
): Promise<MacrostateResult> {
  const cores = globalThis.navigator?.hardwareConcurrency ?? 1;
  return runInThread((listener) => new WebThread(listener), cores, input, options);
}

/**
 * A worker that starts from its script's file, as `script-src 'self'` demands. Where that file is
 * out of reach (on another origin, or left behind by a bundler) it starts again from a blob.
 */
class WebThread implements Thread {
  private worker?: Worker;
  /** Requests whose buffers would be lost with a worker that fails to start. */
  private waiting: Parcel<Request>[] = [];
  private blobUrl?: string;
  private isReady = false;
  private isTerminated = false;

  constructor(private readonly listener: Listener) {
    if (typeof Worker === 'undefined') throw workerFailed('this platform has no Web Workers.');
    try {
      // Bundlers find the script only in an expression of exactly this shape.
      this.adopt(new Worker(new URL('./web-thread.js', import.meta.url), { type: 'module' }));
    } catch {
      this.restartFromBlob();
    }
  }

  postMessage(request: Request, buffers: ArrayBuffer[] = []): void {
    if (this.isReady) return this.worker?.postMessage(request, buffers);
    // The clone is taken now, as the caller may change the data, and must hear whether it can cross.
    this.waiting.push(structuredClone({ data: request, buffers }, { transfer: buffers }));
  }

  terminate(): void {
    this.isTerminated = true;
    this.worker?.terminate();
    if (this.blobUrl) URL.revokeObjectURL(this.blobUrl);
  }

  private adopt(worker: Worker): void {
    const { onReply, onFailure } = this.listener;
    this.worker = worker;
    worker.onmessage = ({ data }) => {
      if (this.isReady) return onReply(data);
      // The script's first message only says that it has started.
      this.isReady = true;
      for (const parcel of this.waiting.splice(0)) this.postMessage(parcel.data, parcel.buffers);
    };
    worker.onmessageerror = () => onFailure(workerFailed('its reply could not be read.'));
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      if (this.isReady || this.blobUrl) onFailure(workerFailed(event.message ?? NO_SCRIPT));
      else this.restartFromBlob();
    };
  }

  private restartFromBlob(): void {
    import('./web-thread-text.js')
      .then(({ scriptText }) => {
        if (this.isTerminated) return;
        this.blobUrl = URL.createObjectURL(new Blob([scriptText], { type: 'text/javascript' }));
        this.adopt(new Worker(this.blobUrl, { type: 'module' }));
      })
      .catch((cause) => this.listener.onFailure(workerFailed(NO_SCRIPT, cause)));
  }
}
