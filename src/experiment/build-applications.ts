import { InputError } from '../core/errors';
import { basisPursuit, generateMeasurements } from '../core/problems/applications/basis-pursuit';
import { constrainedLasso, generateRegression } from '../core/problems/applications/lasso';
import { generateAssets, markowitz } from '../core/problems/applications/portfolio';
import { generateClasses, svmDual } from '../core/problems/applications/svm';
import { problemFromProgram } from '../core/problems/from-program';
import type { Instance } from '../core/problems/instance';
import type { Task } from '../core/task';
import { readAssets, readLabelled, readRegression } from '../formats/datasets';
import { MAX_FILE_BYTES } from '../formats/limits';
import { readProgram } from '../formats/program';
import type { Builders, Built, DataFile, PaperFamily } from './build';
import type { Dataset } from './experiment';
import type { FamilyName } from './families';
import { unpack } from './packing';

/** Adds what the reader had to say about the data. */
function* noting(data: object & { notices?: string[]; choices?: string[] }, task: Task<Instance>): Task<Built> {
  const instance = yield* task;
  return { ...instance, choices: data.choices, notices: [...(data.notices ?? []), ...instance.notices] };
}

let last: { key: string; data: unknown } | null = null;

/** Keeps the last data, so that a slider such as the lasso's weight does not read or draw it again. */
function remembered<Data>(key: string, make: () => Data): Data {
  if (last?.key !== key) last = { key, data: make() };
  return last.data as Data;
}

export const BUILDERS: Builders<Exclude<FamilyName, PaperFamily>> = {
  'basis-pursuit'(settings, { file, options, dataKey }) {
    const data = remembered(dataKey, () =>
      file ? readRegression(...file(), options.column || undefined) : generateMeasurements(settings),
    );
    return noting(data, basisPursuit(data, settings));
  },
  lasso(settings, { file, options, dataKey }) {
    const data = remembered(dataKey, () =>
      file ? readRegression(...file(), options.column || undefined) : generateRegression(settings),
    );
    return noting(data, constrainedLasso(data, settings));
  },
  svm(settings, { file, options, dataKey }) {
    const data = remembered(dataKey, () =>
      file ? readLabelled(...file(), options.column || undefined) : generateClasses(settings),
    );
    const kernel = options.kernel as 'linear' | 'rbf';
    return noting(data, svmDual(data, { ...settings, kernel, gamma: settings.gamma || null }));
  },
  portfolio(settings, { file, options, dataKey }) {
    const data = remembered(dataKey, () =>
      file ? readAssets(...file(), options.table as 'detect' | 'prices' | 'returns') : generateAssets(settings),
    );
    return noting(data, markowitz(data, settings));
  },
  *file(_settings, { file }) {
    const program = readProgram(...file!());
    const { columnNames, rowNames } = program;
    return { ...(yield* problemFromProgram(program)), columnNames, rowNames };
  },
};

export function unpackFile({ name, digest, content }: Dataset): DataFile {
  if (content === null) throw new InputError(`The data of “${name}” is not in this experiment. Open that file too.`);
  const bytes = unpack(content, digest, MAX_FILE_BYTES);
  if (!bytes) throw new InputError(`The copy of “${name}” inside this experiment is damaged.`);
  return [bytes, name];
}
