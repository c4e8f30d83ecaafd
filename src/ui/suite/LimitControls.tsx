import { SETTINGS } from '../../experiment/settings';
import { SUITE_SETTINGS, type Suite } from '../../experiment/suite';
import { editSuite } from '../../state/suite';
import { NumberField } from '../controls/NumberField';

const TOLERANCE = { ...SETTINGS.tolerance, help: 'On the relative residuals and the duality gap.' };

export function LimitControls({ suite: { experiment, timeLimit, iterationLimit } }: { suite: Suite }) {
  return (
    <section className="suite-limits">
      <h2>Tolerance and limits</h2>
      <NumberField
        compact
        setting={TOLERANCE}
        value={experiment.tolerance}
        onChange={(tolerance) => editSuite((now) => ({ ...now, experiment: { ...now.experiment, tolerance } }))}
      />
      <NumberField
        compact
        setting={SUITE_SETTINGS.timeLimit}
        value={timeLimit}
        onChange={(timeLimit) => editSuite((now) => ({ ...now, timeLimit }))}
      />
      <NumberField
        compact
        setting={SUITE_SETTINGS.iterationLimit}
        value={iterationLimit}
        blank="none"
        onChange={(iterationLimit) => editSuite((now) => ({ ...now, iterationLimit }))}
      />
      <p className="help">
        One test judges every run, on the unscaled problem. The clock takes in a run’s set-up, factorisations, steps and
        that test, but not the reading of the problem. <a href="#/docs/suites">More on suites</a>
      </p>
    </section>
  );
}
