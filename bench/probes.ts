declare global {
  /** Set up in every page by `PROBES`. Times are those of `performance.now()`, after the next frame is painted. */
  var probes: {
    /** When `main` is next found not busy. */
    drawn(): Promise<number>;
    /** When a table row of a run that has started over next shows points. */
    firstPoints(row: number): Promise<number>;
    slide(label: string, position: number): void;
    /** Main-thread tasks over 50 ms. */
    longTasks: number[];
  };
}

/** As text, because the TypeScript loader would add helpers to a function that the page does not have. */
export const PROBES = `{
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
  const when = (holds) => new Promise((done) => {
    const look = () => holds() && (observer.disconnect(), done(painted()));
    const observer = new MutationObserver(look);
    observer.observe(document, { subtree: true, childList: true, attributeFilter: ['aria-busy'], characterData: true });
    queueMicrotask(look);
  });
  window.probes = {
    drawn: () => when(() => document.querySelector('main')?.ariaBusy === 'false'),
    firstPoints: (row) => when(() => /running at [1-9]/.test(document.querySelectorAll('tbody tr')[row].textContent)),
    slide(label, position) {
      const slider = document.querySelector('[aria-label="' + label + ' slider"]');
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, position);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    },
    longTasks: [],
  };
  new PerformanceObserver((list) => probes.longTasks.push(...list.getEntries().map((task) => task.duration)))
    .observe({ type: 'longtask' });
}`;
