import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf } from '../src/core/errors';
import { replay } from './replay-case';

try {
  if (!process.argv[2]) throw new Error('Usage: npm run -s replay -- CASE.json');
  const path = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
  console.log(JSON.stringify(replay(JSON.parse(readFileSync(path, 'utf8')))));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
