import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { EXPERIMENT, QPS, ROOT, workspace } from './helpers';

const { folder, write, start, serve } = workspace();
const bin = join(folder, 'node_modules/saddlescope/bin/saddlescope.js');

const CONSUMER = `import { InputError, solve, type Problem, type Status } from 'saddlescope';
const problem: Problem = { c: [1], lower: 3 };
const status: Status = solve(problem).status;
// @ts-expect-error A problem needs costs.
export const misuse = () => solve({});
export const result = [status, new InputError('').name];
`;

beforeAll(() => {
  // A copy without scripts is packed: npm 10 runs `prepare` whatever it is told, and would rebuild under other tests.
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of manifest.files) cpSync(join(ROOT, name), join(folder, 'copy', name), { recursive: true });
  write('copy/package.json', { ...manifest, scripts: {} });
  write('package.json', { private: true, type: 'module' });
  write('consumer.ts', CONSUMER);
  const npm = (command) =>
    execSync(`npm ${command} --offline --cache cache --loglevel error`, { cwd: folder, encoding: 'utf8' });
  npm(`install --no-audit --no-fund ./${npm('pack ./copy').trim()}`);
});

test('the tarball installs without a network, and brings no other package', () => {
  expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['saddlescope']);
  expect(existsSync(join(folder, 'node_modules/.bin/saddlescope'))).toBe(true);
});

test('the installed command solves, runs and serves', async () => {
  expect((await start(['solve', write('tiny.qps', QPS)], bin).ended).stdout).toContain('optimal');
  expect((await start(['run', write('tiny.json', EXPERIMENT), '--out', 'out'], bin).ended).code).toBe(0);
  expect((await fetch(await serve(bin))).status).toBe(200);
});

test.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'esnext'],
])('the library has types under %s resolution, and runs', (moduleResolution, module) => {
  const compilerOptions = { module, moduleResolution, strict: true, lib: ['es2020'], types: [] };
  write('tsconfig.json', { compilerOptions, files: ['consumer.ts'] });
  const compiler = spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(compiler).toMatchObject({ stdout: '', status: 0 });
  const script = "import('./consumer.js').then(({ result }) => console.log(result.join()))";
  expect(execFileSync(process.execPath, ['-e', script], { cwd: folder, encoding: 'utf8' })).toBe(
    'optimal,InputError\n',
  );
});
