import type { ProblemSpec } from './experiment';
import { count, magnitude, type NumberSetting } from './settings';

export interface FamilySetting extends NumberSetting {
  initial: number;
  /** Shapes only the generated data, and so has no effect on a user's own. */
  generates?: boolean;
  /** It must be less than this other setting. */
  below?: string;
  /** It has an effect only where an option has this value. */
  needs?: [option: string, value: string];
}

export interface FamilyOption {
  label: string;
  /** Values and their labels, the default first. Without them it names a column of the user's table. */
  choices?: Record<string, string>;
  forOwnData?: boolean;
}

export interface Family {
  label: string;
  tex: string;
  settings: Record<string, FamilySetting>;
  options: Record<string, FamilyOption>;
  /** The setting that gives the length of x. */
  size?: string;
  hasY?: boolean;
  /** What own data looks like, where the family takes any. */
  accepts?: string;
}

const tex = String.raw;
const MAX_SIZE = 5000;

function generating(setting: NumberSetting, initial: number, below?: string): FamilySetting {
  return { ...setting, initial, below, generates: true };
}

const variables = (initial: number): FamilySetting =>
  generating(count('Variables', 'n', `The length of x, at most ${MAX_SIZE}.`, 2, MAX_SIZE), initial);
const constraints = (initial: number): FamilySetting =>
  generating(count('Constraints', 'p', 'The rows of A, fewer than n.', 1, MAX_SIZE - 1), initial, 'n');
const samples = (initial: number): FamilySetting =>
  generating(count('Samples', 'N', 'How many rows of data are drawn.', 4, MAX_SIZE), initial);
const nonZeros = (initial: number): FamilySetting =>
  generating(count('True non-zeros', 's', 'How sparse the hidden answer is.', 1, MAX_SIZE - 1), initial, 'n');

const seed: FamilySetting = {
  ...{ label: 'Seed', help: 'Fixes the random data and the block choices.' },
  ...{ min: 0, max: 1e9, sliderMax: 100, whole: true, initial: 1 },
};
const condition = generating(magnitude('Condition number', 'L', 'Q has eigenvalues from μ = 1 to L.', 1, 1e6), 100);
const ridge: FamilySetting = {
  ...magnitude('Ridge term', 'r', 'Adds r to the strong convexity μ.', 1e-4, 1e3),
  ...{ orZero: true, initial: 0 },
};

const families = {
  qp: {
    label: 'Quadratic program',
    tex: tex`\min_{x\ge0}\ \tfrac12x^\top Qx+c^\top x\ \text{ s.t. }Ax=b`,
    settings: { n: variables(200), p: constraints(20), condition, seed },
    options: {},
    size: 'n',
  },
  'barrier-lp': {
    label: 'Barrier LP',
    tex: tex`\begin{gathered}\min_{x\le u,\,y}\ c^\top x-w\textstyle\sum\log x_i-w\sum\log y_i\\\text{s.t. }Ax+y=b\end{gathered}`,
    settings: {
      n: variables(200),
      p: constraints(20),
      bound: generating(magnitude('Upper bound', 'u', 'Every entry of x is at most u.', 0.01, 1000), 10),
      barrier: generating(magnitude('Barrier weight', 'w', 'Smaller is closer to the plain LP.', 1e-4, 100), 1),
      seed,
    },
    options: { scaling: { label: 'Scale of A', choices: { unit: 'Unit norm', printed: 'Unscaled, as printed' } } },
    size: 'n',
    hasY: true,
  },
  'slack-qp': {
    label: 'QP with a quadratic y',
    tex: tex`\begin{gathered}\min_{x\ge0,\,y}\ \tfrac12x^\top Qx+c^\top x+\tfrac\nu2\|y\|^2\\\text{s.t. }Ax+y=b\end{gathered}`,
    settings: {
      n: variables(200),
      p: constraints(20),
      condition: { ...condition, initial: 10 },
      nu: generating(magnitude('Weight of y', tex`\nu`, 'The strong convexity of h.', 1e-3, 1e3), 1),
      seed,
    },
    options: {},
    size: 'n',
    hasY: true,
  },
  'basis-pursuit': {
    label: 'Basis pursuit',
    tex: tex`\min_x\ \|x\|_1+\tfrac r2\|x\|^2\ \text{ s.t. }Ax=b`,
    settings: { n: variables(200), p: constraints(60), nonZeros: nonZeros(10), ridge, seed },
    options: { column: { label: 'Column of measurements', forOwnData: true } },
    size: 'n',
    accepts: 'a table with a column for each column of A, and one for b',
  },
  lasso: {
    label: 'Constrained lasso',
    tex: tex`\begin{gathered}\min_w\ \tfrac12\|Xw-y\|^2+\tau\|w\|_1+\tfrac r2\|w\|^2\\\text{s.t. }\textstyle\sum w_i=0\end{gathered}`,
    settings: {
      n: variables(24),
      samples: samples(100),
      nonZeros: nonZeros(6),
      noise: generating({ label: 'Noise', help: 'Its standard deviation in y.', min: 0, max: 5 }, 0.5),
      l1: { ...magnitude('Lasso weight', tex`\tau`, 'Larger sets more coefficients to zero.', 1e-3, 1e6), initial: 10 },
      ridge,
      seed,
    },
    options: { column: { label: 'Response column', forOwnData: true } },
    size: 'n',
    accepts: 'a table of predictors and a response',
  },
  svm: {
    label: 'Support vector machine',
    tex: tex`\begin{gathered}\min_{0\le\alpha\le C}\ \tfrac12\alpha^\top(Q+rI)\alpha-\textstyle\sum\alpha_i\\\text{s.t. }y^\top\alpha=0\end{gathered}`,
    settings: {
      samples: samples(150),
      features: generating(count('Features', 'd', 'With two, the decision boundary is drawn.', 2, 100), 2),
      separation: generating({ label: 'Separation', help: 'How far apart the classes lie.', min: 0, max: 8 }, 2.5),
      C: { ...magnitude('Cost of errors', 'C', 'The upper bound on each α.', 1e-3, 1e3), initial: 1 },
      gamma: {
        ...magnitude('RBF width', tex`\gamma`, 'In exp(−γ‖u − v‖²). 0 means 1/features.', 1e-4, 100),
        ...{ orZero: true, initial: 0 },
        needs: ['kernel', 'rbf'],
      },
      ridge,
      seed,
    },
    options: {
      kernel: { label: 'Kernel', choices: { rbf: 'RBF', linear: 'Linear' } },
      column: { label: 'Label column', forOwnData: true },
    },
    size: 'samples',
    accepts: 'a LIBSVM file, or a table with a column of two labels',
  },
  portfolio: {
    label: 'Markowitz portfolio',
    tex: tex`\begin{gathered}\min_{w\ge0}\ w^\top\Sigma w/\overline{\sigma^2}+\tfrac r2\|w\|^2\\\text{s.t. }\textstyle\sum w_i=1,\ \bar r^\top w=\text{target}\end{gathered}`,
    settings: {
      n: { ...variables(20), label: 'Assets', help: 'How many there are to choose from.' },
      factors: generating(count('Factors', 'f', 'Common sources of risk.', 1, 20), 3),
      target: {
        label: 'Target return',
        help: 'From the worst asset’s (0) to the best’s (1).',
        min: 0,
        max: 1,
        initial: 0.7,
      },
      ridge,
      seed,
    },
    options: {
      table: {
        label: 'The table holds',
        choices: { detect: 'Detect', prices: 'Prices', returns: 'Returns' },
        forOwnData: true,
      },
    },
    size: 'n',
    accepts: 'a table of prices or returns, with a column for each asset',
  },
  file: {
    label: 'Problem from a file',
    tex: tex`\begin{gathered}\min_{l\le x\le u}\ \tfrac12x^\top Qx+c^\top x\\\text{s.t. }\underline b\le Ax\le\overline b\end{gathered}`,
    settings: { seed },
    options: {},
    accepts: 'a QPS, MPS, .mat or .npz file',
  },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof families;
export type SettingsOf<Name extends FamilyName> = Record<keyof (typeof families)[Name]['settings'], number>;
export const FAMILIES: Record<FamilyName, Family> = families;

/** The settings that have an effect on a problem, given its options and whether it has its own data. */
export function activeSettings({ family, options, data }: ProblemSpec): [string, FamilySetting][] {
  return Object.entries(FAMILIES[family].settings).filter(
    ([, { generates, needs }]) => !(generates && data) && (!needs || options[needs[0]] === needs[1]),
  );
}
