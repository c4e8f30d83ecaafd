import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

/** KaTeX ships each font three times, and browsers that run this app take the WOFF2. */
const NEVER_FETCHED = /KaTeX_.*\.(ttf|woff)$|^index\.html$|^service-worker\.js$/;

/** Writes the service worker with the list of this build's files. */
export function offline(): Plugin {
  return {
    name: 'offline',
    writeBundle({ dir = 'dist' }) {
      const names = readdirSync(dir, { recursive: true, encoding: 'utf8' }).map((name) => name.replaceAll('\\', '/'));
      const files = ['./', ...names.filter((name) => name.includes('.') && !NEVER_FETCHED.test(name)).sort()];
      const id = createHash('sha256')
        .update(files.join())
        .update(readFileSync(join(dir, 'index.html')))
        .digest('hex');
      const source = readFileSync('workers/service-worker.js', 'utf8');
      writeFileSync(
        join(dir, 'service-worker.js'),
        `const BUILD = ${JSON.stringify({ id: id.slice(0, 12), files })};\n${source}`,
      );
    },
  };
}
