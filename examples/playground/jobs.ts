/** Runs jobs in a worker, each in place of the last. */
import type { Job, News, Reply } from './work/types';

let worker: Worker | undefined;
let isBusy = false;

/** Ends the job that is running, whose promise then never settles. */
export function cancelJob(): void {
  if (!isBusy || !worker) return;
  worker.onmessage = null;
  worker.onerror = null;
  worker.terminate();
  worker = undefined;
  isBusy = false;
}

export function runJob<Done>(job: Job, onNews: (news: News) => void): Promise<Done> {
  cancelJob();
  worker ??= new Worker(new URL('./work/worker.ts', import.meta.url), { type: 'module' });
  const own = worker;
  isBusy = true;
  return new Promise((resolve, reject) => {
    own.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('done' in data) {
        isBusy = false;
        resolve(data.done as Done);
      } else if ('error' in data) {
        isBusy = false;
        reject(new Error(data.error));
      } else {
        onNews(data);
      }
    };
    own.onerror = ({ message = 'it could not start' }) => {
      cancelJob();
      reject(new Error(`The work failed: ${message}.`));
    };
    own.postMessage(job);
  });
}
