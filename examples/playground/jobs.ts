/** Runs jobs in a worker, each in place of the last. */
import type { Job, News, Reply } from './work/types';

let worker: Worker | undefined;
let isBusy = false;

/** Ends the job that is running, whose promise then never settles. */
export function cancelJob(): void {
  if (!isBusy || !worker) return;
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  [worker, isBusy] = [undefined, false];
}

export function runJob<Done>(job: Job, onNews: (news: News) => void): Promise<Done> {
  cancelJob();
  const own = (worker ??= new Worker(new URL('./work/worker.ts', import.meta.url), {
    type: 'module',
  }));
  isBusy = true;
  return new Promise((resolve, reject) => {
    own.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (!('done' in data || 'error' in data)) return onNews(data);
      isBusy = false;
      if ('done' in data) resolve(data.done as Done);
      else reject(new Error(data.error));
    };
    own.onerror = ({ message = 'it could not start' }) => {
      cancelJob();
      reject(new Error(`The work failed: ${message}.`));
    };
    own.postMessage(job);
  });
}
