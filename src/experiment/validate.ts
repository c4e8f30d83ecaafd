import * as v from 'valibot';
import { InputError } from '../core/errors';
import { METHODS, type MethodName } from '../core/methods';
import { normalised, settingsOf } from '../core/methods/plan';
import {
  mapValues,
  rangeFault,
  settingFault,
  type NumberRange,
  type Setting,
  type Settings,
  type Value,
  type Values,
} from '../core/settings';
import { FAMILIES, type FamilyName } from '../families';
import {
  COSTS,
  FORMAT_VERSION,
  LAYOUTS,
  MEASURES,
  TESTS,
  X_AXES,
  type Experiment,
  type NumberMeasure,
  type ProblemSpec,
  type View,
} from './experiment';
import { conflictIn } from './limits';
import { fromVersion1 } from './migrate';
import { problemSettings } from './problem';
import { MAX_MEASURES, MAX_NAME_LENGTH, MAX_RUNS, SETTINGS } from './settings';
import { MAX_SWEEP_STEPS, sweepable } from './sweep';

function faultless<Value>(faultOf: (value: Value) => string | null): v.RawCheckAction<Value> {
  return v.rawCheck(({ dataset, addIssue }) => {
    const message = dataset.typed && faultOf(dataset.value);
    if (message) addIssue({ message });
  });
}

export function number(setting: NumberRange): v.GenericSchema<number> {
  const inRange = (value: number): string | null => rangeFault(setting, value)?.concat(`, and is ${value}`) ?? null;
  return v.pipe(v.number(), faultless(inRange));
}

function whole(min: number, max: number): v.GenericSchema<number> {
  return number({ label: '', help: '', min, max, whole: true });
}

export function list<Item>(item: v.GenericSchema<unknown, Item>, most: number): v.GenericSchema<unknown, Item[]> {
  const sized = ({ length }: Item[]): string | null =>
    length >= 1 && length <= most ? null : `must hold 1 to ${most} entries, and holds ${length}`;
  return v.pipe(v.array(item), faultless(sized));
}

/** A setting that is left out takes its default. */
function values(settings: Settings, given?: Values): v.GenericSchema<unknown, Values> {
  const checked = (setting: Setting): v.GenericSchema<unknown, Value> =>
    v.pipe(
      v.optional(v.any(), () => setting.initial),
      faultless((value) => settingFault(setting, value, given)),
    );
  return v.strictObject(mapValues(settings, checked));
}

/** Texts declare further settings. A text that cannot be read declares none, and its own check says why. */
function valuesWithParams(
  declared: Settings,
  withParams: (given: Values) => Settings,
): v.GenericSchema<unknown, Values> {
  return v.lazy((input) => {
    const given = input as Values;
    try {
      return values(withParams(given), given);
    } catch {
      return values(declared, given);
    }
  });
}

const algorithm = v.picklist([1, 2, 3]);
const dataset = v.strictObject({ name: v.string(), digest: v.string(), content: v.nullable(v.string()) });

const problem = v.variant(
  'family',
  Object.entries(FAMILIES).map(([name, { settings, accepts, size, params }]) =>
    v.strictObject({
      family: v.literal(name as FamilyName),
      settings: valuesWithParams(settings, (given) => problemSettings(name as FamilyName, given)) as v.GenericSchema<
        unknown,
        ProblemSpec['settings']
      >,
      data: !accepts ? v.null() : size || params ? v.nullable(dataset) : dataset,
    }),
  ),
);

const run = v.pipe(
  v.variant(
    'method',
    (Object.keys(METHODS) as MethodName[]).map((name) =>
      v.strictObject({
        style: whole(0, MAX_RUNS - 1),
        name: v.nullable(
          v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH, `must be at most ${MAX_NAME_LENGTH} characters`)),
        ),
        method: v.literal(name),
        settings: valuesWithParams(METHODS[name].settings, (settings) => settingsOf({ method: name, settings })),
        extraIterations: whole(0, SETTINGS.iterations.max),
        hidden: v.boolean(),
      }),
    ),
  ),
  v.transform((stored) => ({ ...stored, ...normalised(stored) })),
);

const numberMeasure = v.custom<NumberMeasure>((value) => typeof value === 'string' && /^number:\S{1,60}$/.test(value));

const axis = v.strictObject({
  setting: v.string(),
  from: v.number(),
  to: v.number(),
  steps: whole(2, MAX_SWEEP_STEPS),
});

const schema: v.GenericSchema<unknown, Experiment> = v.strictObject({
  version: v.literal(FORMAT_VERSION),
  problem,
  algorithm,
  blocks: number(SETTINGS.blocks),
  m: number(SETTINGS.m),
  iterations: number(SETTINGS.iterations),
  tolerance: number(SETTINGS.tolerance),
  test: v.picklist(TESTS),
  runs: list(run, MAX_RUNS),
  seeds: v.strictObject({ count: number(SETTINGS.seeds), vary: v.picklist(['blocks', 'data']) }),
  view: v.strictObject({
    x: v.picklist(X_AXES),
    xLog: v.boolean(),
    yLog: v.boolean(),
    measures: list(v.union([v.picklist(MEASURES), numberMeasure]), MAX_MEASURES),
    layout: v.picklist(LAYOUTS),
    average: v.boolean(),
    bounds: v.boolean(),
    guides: v.boolean(),
    zoom: v.nullish(v.strictTuple([v.number(), v.number()]), null),
    example: v.nullish(v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH)), null),
  }),
  sweep: v.nullable(v.strictObject({ axes: list(axis, 2), cost: v.picklist(COSTS) })),
});

function describe({ expected, received }: v.BaseIssue<unknown>): string {
  if (received === 'undefined') return 'is missing';
  return expected === 'never' ? 'is not a known field' : `should be ${expected}, and is ${received.slice(0, 40)}`;
}

function sweepFault(experiment: Experiment): string | null {
  const settings = sweepable(experiment);
  const axes = experiment.sweep?.axes ?? [];
  if (axes.length === 2 && axes[0].setting === axes[1].setting) return 'The sweep varies one setting twice.';
  for (const { setting, from, to } of axes) {
    if (!Object.hasOwn(settings, setting)) return `The sweep varies “${setting}”, which this problem does not have.`;
    const fault = rangeFault(settings[setting], from) ?? rangeFault(settings[setting], to);
    if (fault) return `In the sweep, ${setting} ${fault}.`;
  }
  return null;
}

export function zoomFault({ zoom, xLog }: View): string | null {
  if (!zoom) return null;
  const [from, to] = zoom;
  if ((xLog ? from > 0 : from >= 0) && from < to && to < Infinity) return null;
  return `The zoom must be a part of the x axis, and is from ${from} to ${to}.`;
}

export function checkVersion(version: unknown): void {
  if (version === undefined) throw new InputError('It has no format version, so it is not a Saddlescope experiment.');
  if (typeof version !== 'number' || !(version >= 1))
    throw new InputError('Its format version must be a number from 1 up.');
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `It is from a newer Saddlescope: it has format version ${version}, and this one reads up to ${FORMAT_VERSION}.`,
    );
  }
}

/** It throws an InputError that names the first field that is wrong. */
export function checkShape<Output>(shape: v.GenericSchema<unknown, Output>, value: unknown): Output {
  const result = v.safeParse(shape, value, { abortEarly: true, message: describe });
  if (!result.success) throw new InputError(`${v.getDotPath(result.issues[0])} ${result.issues[0].message}.`);
  return result.output;
}

/** Checks a value from outside, and names the first thing wrong with it. */
export function validateExperiment(value: unknown): Experiment {
  const stored = (value ?? {}) as Record<string, unknown>;
  checkVersion(stored.version);
  if (stored.suite) throw new InputError('It holds a suite, not a single experiment.');
  const experiment = checkShape(schema, stored.version === 1 ? fromVersion1(stored) : stored);
  const styles = new Set(experiment.runs.map(({ style }) => style));
  const fault = styles.size < experiment.runs.length ? 'Two runs have the same style.' : conflictIn(experiment);
  const cause = fault ?? sweepFault(experiment) ?? zoomFault(experiment.view);
  if (cause) throw new InputError(cause);
  return experiment;
}
