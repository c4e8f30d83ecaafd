import { findFirefox, findLightBrowser } from '../../scripts/browser';

export default function setup() {
  const causes = [
    !findLightBrowser() && 'No Chrome or Chromium was found on PATH or in CHROME_PATH',
    !findFirefox() && 'No Firefox was found on PATH or in FIREFOX_PATH',
  ].filter(Boolean);
  if (causes.length > 0 && process.env.REQUIRE_BROWSER) throw new Error(`${causes[0]}, and REQUIRE_BROWSER is set.`);
  return () => causes.forEach((cause) => console.warn(`\nSKIPPED: ${cause}, so its browser tests did not run.\n`));
}
