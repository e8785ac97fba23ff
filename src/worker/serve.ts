import type { SparseWindow } from '../accept/windows';
import { MacrostateError } from '../api/errors';
import type { Progress } from '../api/types';
import { clusterWith } from '../cluster';
import { packResult } from './pack';
import type { Reply, Request } from './protocol';
import { Ring } from './ring';
import { kernelSharer } from './share';

/** No progress bar shows a finer step, and each report costs the caller's thread a task. */
const PROGRESS_STEP = 0.01;

/** Does a job inside the thread and sends the replies, or helps another thread with its own. */
export function serve(
  request: Request,
  send: (reply: Reply, buffers?: ArrayBuffer[]) => void,
): void {
  if ('help' in request) return new Ring(request.help).help();
  const { input, options, mayShare } = request;
  const share = mayShare ? kernelSharer((help) => send({ help })) : undefined;
  let last: Progress | undefined;
  const onProgress = (progress: Progress) => {
    const isNews =
      progress.stage !== last?.stage ||
      Math.abs(progress.fraction - last.fraction) >= PROGRESS_STEP;
    if (!isNews) return;
    last = progress;
    send({ progress });
  };
  const windows = new Map<object, SparseWindow>();
  const makeWindow = (window: SparseWindow) => {
    const standIn: number[] = [];
    windows.set(standIn, window);
    return standIn;
  };
  try {
    const result = clusterWith(input, { ...options, onProgress }, { share, makeWindow });
    const { data, buffers } = packResult(result, windows);
    send({ packedResult: data }, buffers);
  } catch (error) {
    const { code, message } =
      error instanceof MacrostateError
        ? error
        : { code: 'WORKER_FAILED' as const, message: `The worker failed: ${String(error)}` };
    send({ error: { code, message } });
  }
}
