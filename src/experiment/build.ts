import { generateBarrierLp } from '../core/problems/barrier-lp';
import type { Instance } from '../core/problems/instance';
import type { Problem } from '../core/problems/problem';
import { generateQp, type RotationCache } from '../core/problems/qp';
import type { Task } from '../core/task';
import type { ProblemSpec } from './experiment';
import { activeSettings, type FamilyName, type SettingsOf } from './families';

export interface Built extends Instance {
  /** The columns of the user's table that could be its response or label. */
  choices?: string[];
}

export type DataFile = [bytes: Uint8Array, name: string];

interface Sources {
  options: Record<string, string>;
  /** Unpacks the user's file, if there is one. */
  file: (() => DataFile) | null;
  /** Equal for problems that differ only in what is done with their data. */
  dataKey: string;
  rotations: RotationCache;
}

type Builder<Settings> = (settings: Settings, sources: Sources) => Task<Built>;
export type Builders<Names extends FamilyName> = { [Name in Names]: Builder<SettingsOf<Name>> };
export type PaperFamily = 'qp' | 'slack-qp' | 'barrier-lp';

function* plain(task: Task<Problem>): Task<Built> {
  return { problem: yield* task, notices: [] };
}

const PAPER_BUILDERS: Builders<PaperFamily> = {
  qp: (settings, { rotations }) => plain(generateQp(settings, rotations)),
  'slack-qp': (settings, { rotations }) => plain(generateQp(settings, rotations)),
  'barrier-lp': (settings, { options }) =>
    plain(generateBarrierLp({ ...settings, scaled: options.scaling === 'unit' })),
};

/**
 * The task that builds a problem. The applications and file readers load on demand, so that the first chart does not
 * wait for them. `file` stands in for data that has not been packed into the spec yet.
 */
export async function loadBuilder(spec: ProblemSpec, rotations: RotationCache, file?: DataFile): Promise<Task<Built>> {
  const { family, settings, options, data } = spec;
  const more = family in PAPER_BUILDERS ? null : await import('./build-applications');
  const builders = { ...PAPER_BUILDERS, ...more?.BUILDERS } as Record<FamilyName, Builder<Record<string, number>>>;
  const shaping = activeSettings(spec).filter(([name, { generates }]) => generates || (name === 'seed' && !data));
  const dataKey = JSON.stringify([family, options, data?.digest, shaping.map(([name]) => settings[name])]);
  const own = file ? (): DataFile => file : data && ((): DataFile => more!.unpackFile(data));
  // Inside the task, so that the builder's refusals reach whoever advances it.
  return (function* () {
    return yield* builders[family](settings, { options, rotations, dataKey, file: own });
  })();
}
