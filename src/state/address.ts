import { messageOf } from '../core/errors';
import type { Experiment } from '../experiment/experiment';
import { decodeLink, encodeLink, withContent } from '../experiment/link';
import { PAPER_FIGURES } from '../experiment/presets';
import { showAlert, useMessages } from './messages';
import { openFromOutside } from './opening';
import { currentStep, openExperiment, openFigure, useWorkbench } from './workbench';

/** Browsers refuse to rewrite the address many times a second. */
const WRITE_INTERVAL_MS = 350;

export function addressOf(experiment: Experiment): string {
  return `#/explore?${encodeLink(experiment)}`;
}

/** The history entry's own state: it marks addresses that this page wrote, which need no question. */
const OWN_ENTRY = { own: true };
let written: { experiment: Experiment; step: Experiment | undefined } | null = null;
let writing: ReturnType<typeof setTimeout> | null = null;
let reading = false;
let visited = false;

/** A gesture makes one history entry, however many changes it holds. */
export function writeAddress(): void {
  const { page, experiment } = useWorkbench.getState();
  if (page.name !== 'explorer' || written?.experiment === experiment) return;
  const address = addressOf(experiment);
  const sameGesture = written !== null && written.step !== undefined && written.step === currentStep();
  const replace = reading || sameGesture || address === location.hash;
  history[replace ? 'replaceState' : 'pushState'](OWN_ENTRY, '', address);
  written = { experiment, step: currentStep() };
}

function writeSoon(): void {
  if (writing) return;
  writeAddress();
  writing = setTimeout(() => {
    writing = null;
    if (!reading) writeAddress();
  }, WRITE_INTERVAL_MS);
}

/** Data that a link could not hold may still be in the undo history. */
function withKnownData(linked: Experiment): Experiment {
  const { experiment, past, future } = useWorkbench.getState();
  const wanted = linked.problem.data;
  if (wanted?.content !== null) return linked;
  const known = [experiment, ...past, ...future].find(
    ({ problem: { data } }) => data?.digest === wanted.digest && data.content,
  );
  return known ? withContent(linked, known.problem.data!.content) : linked;
}

function readExplorer(query: string | undefined): void {
  const before = useWorkbench.getState().experiment;
  try {
    if (query) (visited && history.state?.own ? openExperiment : openFromOutside)(withKnownData(decodeLink(query)));
  } catch (error) {
    showAlert(`This link cannot be opened. ${messageOf(error)}`);
  }
  // A link that failed or awaits an answer stays in the address bar until the next change.
  const opened = useWorkbench.getState().experiment !== before;
  written = query && !opened ? { experiment: before, step: undefined } : null;
  if (!opened) useWorkbench.setState({ page: { name: 'explorer' } });
  writeAddress();
}

function readAddress(): void {
  const [path, query] = location.hash.replace(/^#\/?/, '').split('?');
  const figure = PAPER_FIGURES.find((each) => path === `figure/${each}`);
  reading = true;
  written = null;
  useMessages.setState({ alert: null, question: null });
  if (figure) openFigure(figure, query === 'printed');
  else if (path === 'learn') useWorkbench.setState({ page: { name: 'learn' } });
  else if (path === '' || path === 'explore') readExplorer(query);
  else {
    readExplorer(undefined);
    showAlert(`There is no page “${path}”, so this is the explorer.`);
  }
  reading = false;
  visited = true;
}

/** Keeps the address bar and the page in step, in both directions. */
export function followAddress(): void {
  readAddress();
  addEventListener('popstate', readAddress);
  useWorkbench.subscribe(() => reading || writeSoon());
}
