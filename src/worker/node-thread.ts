/** The script of a Node worker thread. */
import { parentPort } from 'node:worker_threads';
import { serve } from './serve';

parentPort?.on('message', (request) =>
  serve(request, (reply, buffers) => parentPort?.postMessage(reply, buffers)),
);
