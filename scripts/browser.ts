import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { preview } from 'vite';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Chrome or Chromium from CHROME_PATH, or else from PATH. */
export function findBrowser(): string | undefined {
  const { CHROME_PATH, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (CHROME_PATH ? [CHROME_PATH] : [...onPath, ...USUAL_PLACES]).find((path) => existsSync(path));
}

export function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No Chrome or Chromium was found. Put one on PATH, or set CHROME_PATH.');
  return chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-quic'] });
}

export interface Site {
  url: string;
  close(): Promise<void>;
}

/** Serves a built site on a free port, under a sub-path as a static host might. */
export async function serveSite(outDir = 'dist'): Promise<Site> {
  const server = await preview({
    ...{ configFile: false, logLevel: 'error', base: '/some/where/', appType: 'mpa' },
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls!.local[0], close: () => server.close() };
}
