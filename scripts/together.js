// Runs npm scripts side by side, so that no core idles. It fails if any of them does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const names = process.argv.slice(2);
const ends = await Promise.all(
  names.map((name) => once(spawn(`npm run -s ${name}`, { shell: true, stdio: 'inherit' }), 'close')),
);
const failed = names.filter((_, at) => ends[at][0] !== 0);
if (failed.length > 0) {
  console.error(`Failed: ${failed.map((name) => `npm run ${name}`).join(', ')}`);
  process.exitCode = 1;
}
