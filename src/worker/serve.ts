import { MacrostateError } from '../api/errors';
import type { Progress } from '../api/types';
import { macrostateCluster } from '../cluster';
import type { Job, Reply } from './protocol';

/** No progress bar shows a finer step, and each report costs the caller's thread a task. */
const PROGRESS_STEP = 0.01;

/** Does a job inside the thread, and sends the replies. */
export function serve({ input, options }: Job, send: (reply: Reply) => void): void {
  let last: Progress | undefined;
  const onProgress = (progress: Progress) => {
    const isNews =
      progress.stage !== last?.stage ||
      Math.abs(progress.fraction - last.fraction) >= PROGRESS_STEP;
    if (!isNews) return;
    last = progress;
    send({ progress });
  };
  try {
    send({ result: macrostateCluster(input, { ...options, onProgress }) });
  } catch (error) {
    const { code, message } =
      error instanceof MacrostateError
        ? error
        : { code: 'WORKER_FAILED' as const, message: `The worker failed: ${String(error)}` };
    send({ error: { code, message } });
  }
}
