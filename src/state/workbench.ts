import { create } from 'zustand';
import { defaultExperiment } from '../experiment/defaults';
import type { Experiment } from '../experiment/experiment';
import { conflictIn } from '../experiment/limits';
import { paperExperiment, type PaperFigure } from '../experiment/presets';
import { showAlert } from './messages';

export type Page =
  { name: 'explorer' | 'learn' } | { name: 'figure'; figure: PaperFigure; printed: boolean; experiment: Experiment };

interface Workbench {
  page: Page;
  /** The explorer's experiment, which lives on while another page is open. */
  experiment: Experiment;
  past: Experiment[];
  future: Experiment[];
}

export const useWorkbench = create<Workbench>(() => ({
  page: { name: 'explorer' },
  experiment: defaultExperiment(),
  past: [],
  future: [],
}));

const UNDO_DEPTH = 200;
/** Changes from one control that follow each other this closely are one step for undo. */
const GESTURE_MS = 1200;

/** The latest changes from one control, with nothing in between. */
let gesture: { control: string; from: Experiment; until: number } | null = null;

/**
 * Changes the experiment, or returns why it cannot be changed so. Each change of a gesture starts from where the
 * gesture began, however slow it is, so that typing n = 300 by way of 3 does not leave p clamped.
 */
export function tryEdit(change: (experiment: Experiment) => Experiment, control?: string): string | null {
  const { experiment, past } = useWorkbench.getState();
  const { from, until } = gesture && gesture.control === control ? gesture : { from: experiment, until: 0 };
  const next = change(from);
  const conflict = conflictIn(next);
  if (conflict) return conflict;
  gesture = control ? { control, from, until: performance.now() + GESTURE_MS } : null;
  const history = performance.now() < until ? past : [...past.slice(1 - UNDO_DEPTH), experiment];
  useWorkbench.setState({ experiment: next, past: history, future: [] });
  return null;
}

/** As `tryEdit`, for controls that have no place for a message of their own. */
export function edit(change: (experiment: Experiment) => Experiment, control?: string): void {
  showAlert(tryEdit(change, control));
}

/** The step of the undo history that the latest change belongs to. */
export function currentStep(): Experiment | undefined {
  return useWorkbench.getState().past.at(-1);
}

export function openExperiment(experiment: Experiment): void {
  gesture = null;
  useWorkbench.setState((now) => ({
    page: { name: 'explorer' },
    experiment,
    past: [...now.past.slice(1 - UNDO_DEPTH), now.experiment],
    future: [],
  }));
}

export function undo(): void {
  const { experiment, past, future } = useWorkbench.getState();
  gesture = null;
  if (past.length > 0)
    useWorkbench.setState({ experiment: past.at(-1), past: past.slice(0, -1), future: [...future, experiment] });
}

export function redo(): void {
  const { experiment, past, future } = useWorkbench.getState();
  gesture = null;
  if (future.length > 0)
    useWorkbench.setState({ experiment: future.at(-1), past: [...past, experiment], future: future.slice(0, -1) });
}

export function openFigure(figure: PaperFigure, printed: boolean): void {
  useWorkbench.setState({ page: { name: 'figure', figure, printed, experiment: paperExperiment(figure, printed) } });
}

/** The experiment that the open page shows. */
export function shownExperiment({ page, experiment }: Workbench): Experiment | null {
  return page.name === 'figure' ? page.experiment : page.name === 'explorer' ? experiment : null;
}
