import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// The command line runs from its bundle, lib/cli.js, and finds the rest of the package from there.
const BUNDLE = import.meta.url;

export const SITE_FOLDER = fileURLToPath(new URL('../dist', BUNDLE));
export const WORKER_FILE = new URL('worker.js', BUNDLE);
export const VERSION: string = JSON.parse(readFileSync(new URL('../package.json', BUNDLE), 'utf8')).version;
