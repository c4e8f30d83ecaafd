import { FORMAT_VERSION, type Experiment, type ProblemSpec, type RunSpec, type ScheduleSpec } from './experiment';
import { FAMILIES, type FamilyName } from './families';
import { ADAPTIVE, AUTO, fixed, newRun } from './runs';

export function defaultProblem(family: FamilyName, given: Record<string, number> = {}): ProblemSpec {
  const { settings, options } = FAMILIES[family];
  const firstChoice = (choices: object = {}): string => Object.keys(choices)[0] ?? '';
  return {
    family,
    settings: Object.fromEntries(Object.entries(settings).map(([name, { initial }]) => [name, given[name] ?? initial])),
    options: Object.fromEntries(Object.entries(options).map(([name, { choices }]) => [name, firstChoice(choices)])),
    data: null,
  };
}

const DEFAULT_SCHEDULES: Record<FamilyName, ScheduleSpec[]> = {
  qp: [ADAPTIVE, fixed(10)],
  'barrier-lp': [ADAPTIVE, fixed(0.1)],
  'slack-qp': [ADAPTIVE, fixed(1)],
  'basis-pursuit': [AUTO, fixed(1)],
  lasso: [AUTO, fixed(10)],
  svm: [AUTO, fixed(0.01)],
  portfolio: [AUTO, fixed(10)],
  file: [AUTO, fixed(1)],
};

export function defaultRuns(family: FamilyName): RunSpec[] {
  return DEFAULT_SCHEDULES[family].map(newRun);
}

export function defaultExperiment(): Experiment {
  return {
    version: FORMAT_VERSION,
    problem: defaultProblem('qp'),
    algorithm: 2,
    blocks: 20,
    m: 20,
    iterations: 1000,
    tolerance: 1e-6,
    runs: defaultRuns('qp'),
    seeds: { count: 1, vary: 'blocks' },
    view: {
      ...{ x: 'iterations', xLog: false, yLog: true, measures: ['gap', 'residual'], layout: 'overlaid' },
      ...{ average: false, bounds: false, guides: false },
    },
    sweep: null,
  };
}
