import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { createServer as createViteServer } from 'vite';

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript' };

export interface Site {
  origin: string;
  close(): unknown;
}

/** Serves a folder on the loopback address, with these headers on every response. */
export async function serveFolder(
  root: string,
  headers: Record<string, string> = {},
): Promise<Site> {
  const server = createServer(({ url = '' }, response) => {
    const { pathname } = new URL(url, 'http://127.0.0.1');
    const type = TYPES[extname(pathname)] ?? 'text/plain';
    readFile(join(root, pathname)).then(
      (body) =>
        response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, ...headers }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Vite's development server for a folder, with no configuration but its address. */
export async function serveWithVite(root: string, cacheDir?: string): Promise<Site> {
  const server = await createViteServer({
    root,
    cacheDir,
    configFile: false,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  await server.listen();
  return {
    origin: `http://127.0.0.1:${(server.httpServer?.address() as AddressInfo).port}`,
    close: () => server.close(),
  };
}
