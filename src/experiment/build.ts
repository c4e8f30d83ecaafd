import { InputError } from '../core/errors';
import { basisPursuit, generateMeasurements } from '../core/problems/applications/basis-pursuit';
import { constrainedLasso, generateRegression } from '../core/problems/applications/lasso';
import { generateAssets, markowitz } from '../core/problems/applications/portfolio';
import { generateClasses, svmDual } from '../core/problems/applications/svm';
import { generateBarrierLp } from '../core/problems/barrier-lp';
import { problemFromProgram } from '../core/problems/from-program';
import type { Instance } from '../core/problems/instance';
import type { Problem } from '../core/problems/problem';
import { generateQp, type RotationCache } from '../core/problems/qp';
import type { Task } from '../core/task';
import { readAssets, readLabelled, readRegression } from '../formats/datasets';
import { MAX_FILE_BYTES } from '../formats/limits';
import { readProgram } from '../formats/program';
import type { Dataset, ProblemSpec } from './experiment';
import type { FamilyName, SettingsOf } from './families';
import { unpack } from './packing';

export interface Built extends Instance {
  /** The columns of the user's table that could be its response or label. */
  choices?: string[];
}

interface Sources {
  options: Record<string, string>;
  file: [bytes: Uint8Array, name: string] | null;
  rotations: RotationCache;
}

function* plain(task: Task<Problem>): Task<Built> {
  return { problem: yield* task, notices: [] };
}

/** Adds what the reader had to say about the data. */
function* noting(data: object & { notices?: string[]; choices?: string[] }, task: Task<Instance>): Task<Built> {
  const instance = yield* task;
  return { ...instance, choices: data.choices, notices: [...(data.notices ?? []), ...instance.notices] };
}

const BUILDERS: { [Name in FamilyName]: (settings: SettingsOf<Name>, sources: Sources) => Task<Built> } = {
  qp: (settings, { rotations }) => plain(generateQp(settings, rotations)),
  'slack-qp': (settings, { rotations }) => plain(generateQp(settings, rotations)),
  'barrier-lp': (settings, { options }) =>
    plain(generateBarrierLp({ ...settings, scaled: options.scaling === 'unit' })),
  'basis-pursuit'(settings, { file, options }) {
    const data = file ? readRegression(...file, options.column || undefined) : generateMeasurements(settings);
    return noting(data, basisPursuit(data, settings));
  },
  lasso(settings, { file, options }) {
    const data = file ? readRegression(...file, options.column || undefined) : generateRegression(settings);
    return noting(data, constrainedLasso(data, settings));
  },
  svm(settings, { file, options }) {
    const data = file ? readLabelled(...file, options.column || undefined) : generateClasses(settings);
    const kernel = options.kernel as 'linear' | 'rbf';
    return noting(data, svmDual(data, { ...settings, kernel, gamma: settings.gamma || null }));
  },
  portfolio(settings, { file, options }) {
    const data = file
      ? readAssets(...file, options.table as 'detect' | 'prices' | 'returns')
      : generateAssets(settings);
    return noting(data, markowitz(data, settings));
  },
  *file(_settings, { file }) {
    const program = readProgram(...file!);
    const { columnNames, rowNames } = program;
    return { ...(yield* problemFromProgram(program)), columnNames, rowNames };
  },
};

function fileOf({ name, digest, content }: Dataset): Sources['file'] {
  if (content === null) throw new InputError(`The data of “${name}” is not in this experiment. Open that file too.`);
  const bytes = unpack(content, digest, MAX_FILE_BYTES);
  if (!bytes) throw new InputError(`The copy of “${name}” inside this experiment is damaged.`);
  return [bytes, name];
}

/** `file` stands in for the spec's data, for one that has not been packed yet. */
export function* buildInstance(spec: ProblemSpec, rotations: RotationCache, file?: Sources['file']): Task<Built> {
  const build = BUILDERS[spec.family] as (settings: Record<string, number>, sources: Sources) => Task<Built>;
  return yield* build(spec.settings, {
    options: spec.options,
    file: file ?? (spec.data && fileOf(spec.data)),
    rotations,
  });
}
