import { lazy, Suspense, useLayoutEffect, type ReactNode } from 'react';
import { DARK } from '../../charts/palette';
import { useSession } from '../../state/session';
import { useSweep } from '../../state/sweep';
import { toggleTheme, useTheme } from '../../state/theme';
import { shownExperiment, useWorkbench } from '../../state/workbench';
import { IconButton } from '../controls/IconButton';
import { Explorer } from '../explorer/Explorer';
import { PaperPage } from '../paper/PaperPage';
import { ErrorBoundary } from './ErrorBoundary';
import { Messages } from './Messages';
import { useFileDrop } from './useFileDrop';

const LearnPage = lazy(() => import('../learn/LearnPage'));

const PAGES = [
  { name: 'explorer', href: '#/explore', label: 'Explorer' },
  { name: 'figure', href: '#/figure/1', label: 'Paper figures' },
  { name: 'learn', href: '#/learn', label: 'Learn' },
];

/** Busy until every run of the shown experiment has ended. The charts are drawn in the same commit. */
function Main({ children }: { children: ReactNode }) {
  const shown = useWorkbench(shownExperiment);
  const computing = useSession(
    ({ results, activity }) => shown !== null && (results?.experiment !== shown || activity !== 'idle'),
  );
  const sweeping = useSweep(({ running }) => running);
  return <main aria-busy={computing || sweeping}>{children}</main>;
}

export function App() {
  const page = useWorkbench((workbench) => workbench.page);
  const dark = useTheme(({ theme }) => theme === DARK);
  const dragging = useFileDrop();
  const title = page.name === 'figure' ? `Figure ${page.figure}` : PAGES.find(({ name }) => name === page.name)!.label;
  useLayoutEffect(() => void (document.documentElement.dataset.theme = dark ? 'dark' : 'light'), [dark]);
  useLayoutEffect(() => {
    document.title = `${title} · Saddlescope`;
    scrollTo(0, 0);
  }, [title]);
  return (
    <>
      <header>
        <a className="brand" href="#/explore">
          <img src="./icon.svg" alt="" width={24} height={24} />
          <span>Saddlescope</span>
        </a>
        <nav aria-label="Pages">
          {PAGES.map(({ name, href, label }) => (
            <a key={name} href={href} aria-current={name === page.name ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
        <span className="tagline">Primal-dual block coordinate methods, after Xu and Zhang</span>
        <IconButton icon="theme" label={dark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
      </header>
      <Messages />
      <Main>
        <ErrorBoundary key={page.name}>
          <Suspense>
            {page.name === 'figure' ? <PaperPage page={page} /> : page.name === 'learn' ? <LearnPage /> : <Explorer />}
          </Suspense>
        </ErrorBoundary>
      </Main>
      {dragging && <div className="drop-zone">Drop an experiment, an exported SVG, a problem file or a table</div>}
    </>
  );
}
