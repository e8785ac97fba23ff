/** The script of a Web Worker. It is built with its dependencies into one file. */
import { serve } from './serve';

self.onmessage = ({ data }) =>
  serve(data, (reply, transfer) => self.postMessage(reply, { transfer }));
self.postMessage({ isReady: true });
