import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { extname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT, workspace } from './helpers';

const { serve, saddlescope } = workspace();
let address;
beforeAll(async () => void (address = await serve()));

/** Unlike fetch, this sends the path as it is written. */
function statusOf(path, method = 'GET') {
  return new Promise((resolve, reject) => {
    const options = { host: address.hostname, port: address.port, path, method };
    request(options, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

test('the app is served on 127.0.0.1', async () => {
  const response = await fetch(new URL('?from=test', address));
  expect(address.hostname).toBe('127.0.0.1');
  expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
  expect(await response.text()).toContain('<script');
});

test('every kind of asset has its media type', async () => {
  const examples = new Map(readdirSync(join(ROOT, 'dist/assets')).map((name) => [extname(name), name]));
  const types = {};
  for (const [extension, name] of examples) {
    types[extension] = (await fetch(new URL(`assets/${name}`, address), { method: 'HEAD' })).headers.get(
      'content-type',
    );
  }
  expect(types['.js']).toBe('text/javascript; charset=utf-8');
  expect(Object.values(types)).not.toContain('application/octet-stream');
});

test.each([
  '/../package.json',
  '/%2e%2e/package.json',
  '/..%2fpackage.json',
  '/..%5cpackage.json',
  '/%00',
  '/%zz',
  '/assets',
  '/missing.js',
])('the path %s finds nothing', async (path) => expect(await statusOf(path)).toBe(404));

test('only reading is allowed', async () => {
  expect(await statusOf('/', 'POST')).toBe(405);
});

test('a busy port is named, with the way out', async () => {
  const { code, stderr } = await saddlescope('serve', '--port', address.port);
  expect(code).toBe(1);
  expect(stderr).toContain(`Port ${address.port} is already in use. Choose another with --port`);
});

test('a port out of range is refused', async () => {
  expect(await saddlescope('serve', '--port', '70000')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('65535'),
  });
});
