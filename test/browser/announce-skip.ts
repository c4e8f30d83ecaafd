import { findBrowser } from '../../scripts/browser';

export default function setup() {
  if (findBrowser()) return;
  const cause = 'No Chrome or Chromium was found on PATH or in CHROME_PATH';
  if (process.env.REQUIRE_BROWSER) throw new Error(`${cause}, and REQUIRE_BROWSER is set.`);
  return () => console.warn(`\nSKIPPED: the browser tests did not run. ${cause}.\n`);
}
