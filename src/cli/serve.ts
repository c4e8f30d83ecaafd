import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { InputError } from '../core/errors';
import { SITE_FOLDER } from './package-files';

export const DEFAULT_PORT = 4173;
const HOST = '127.0.0.1';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.ttf': 'font/ttf',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

/** The file that an address names, or null if it is malformed or leads out of the site. */
function fileAt(address: string): string | null {
  try {
    const path = decodeURIComponent(address.split('?')[0]);
    const file = join(SITE_FOLDER, path.endsWith('/') ? `${path}index.html` : path);
    return file.startsWith(SITE_FOLDER + sep) ? file : null;
  } catch {
    return null;
  }
}

async function respond({ method, url = '/' }: IncomingMessage, response: ServerResponse): Promise<void> {
  if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  const file = fileAt(url);
  const content = file && (await readFile(file).catch(() => null));
  if (!content) return void response.writeHead(404, { 'Content-Type': MEDIA_TYPES['.txt'] }).end('Not found\n');
  response.writeHead(200, {
    'Content-Type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
    'Content-Length': content.length,
    'X-Content-Type-Options': 'nosniff',
    // The names of assets change with their content.
    'Cache-Control': file.startsWith(join(SITE_FOLDER, 'assets', sep)) ? 'max-age=31536000, immutable' : 'no-cache',
  });
  response.end(content);
}

export async function serveCommand({ port }: { port: number }): Promise<void> {
  if (!existsSync(join(SITE_FOLDER, 'index.html'))) {
    throw new InputError(`The app is not built: ${SITE_FOLDER} has no index.html. Run npm run build.`);
  }
  const server = createServer(respond).listen(port, HOST);
  try {
    await once(server, 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${message})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or any free one with --port 0.`);
  }
  console.log(`Saddlescope is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}
