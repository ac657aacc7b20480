import { union } from 'd3-array';
import { REFLECT_STANDARDS, STANDARDS, type Calibration, type Standard } from '#measurement/calibration/calibration.ts';
import { IDEAL_KIT, type Kit } from '#measurement/calibration/kit.ts';
import { checkedReadings, solveCalibration, type StandardSweeps } from '#measurement/calibration/solve-calibration.ts';
import type { Attachment } from '#measurement/instruments/instrument.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { withOrigin, type Network } from '#rf/network.ts';
import { messageOf } from '#base/user-error.ts';
import { Job } from '../controls/job.svelte.ts';
import { instruments } from '../instruments/instruments.svelte.ts';
import { sweepStandard } from './sweep-standard.ts';

export type Step = 'setup' | Standard | 'finish';

export const STEP_TITLES: Record<Step, string> = {
  setup: 'Set up',
  short: 'Short',
  open: 'Open',
  load: 'Load',
  through: 'Through',
  isolation: 'Isolation',
  finish: 'Finish',
};

/** Leakage lies near the noise, and unless it is averaged well it only adds noise to S21. */
const ISOLATION_AVERAGE = 8;

export const isTransmission = (step: Step): boolean => step === 'through' || step === 'isolation';

/** A calibration in the making. It outlives the dialog and the connection, so finished steps are never lost. */
class Wizard {
  step = $state<Step>('setup');
  plan = $state.raw<SweepPlan>(DEFAULT_GRID);
  kit = $state.raw<Kit>(IDEAL_KIT);
  sweeps = $state.raw<StandardSweeps>({});
  /** The last sweep, if it was not accepted: it is shown beside the reason. */
  refused = $state.raw<Network | null>(null);
  readonly job = new Job();

  readonly started = $derived(STANDARDS.some((standard) => this.sweeps[standard]));
  /** What the instrument said of its sweeps, such as that the span is beyond its range. */
  readonly warnings = $derived([
    ...union(STANDARDS.flatMap((standard) => this.sweeps[standard]?.origin.warnings ?? [])),
  ]);
  readonly standards = $derived<readonly Standard[]>(this.plan.s21 ? STANDARDS : REFLECT_STANDARDS);
  readonly result = $derived.by((): { calibration?: Calibration; problem?: string } => {
    const { short, open, load, through, isolation } = this.sweeps;
    if (!short || !open || !load) return { problem: 'Measure the short, the open and the load first.' };
    try {
      const sweeps = { short, open, load, ...(this.plan.s21 && { through, isolation }) };
      return { calibration: solveCalibration(sweeps, { name: 'New calibration', kit: this.kit }) };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });

  /** Takes its settings from the sweep form, so that the calibration fits the sweeps to come. */
  restart(): void {
    this.sweeps = {};
    this.plan = instruments.plan;
    this.goTo('setup');
  }

  goTo(step: Step): void {
    this.job.cancel();
    this.refused = null;
    this.step = step;
  }

  /** To the first standard that is still to be measured. */
  advance(): void {
    this.goTo(this.standards.find((standard) => !this.sweeps[standard]) ?? 'finish');
  }

  async measure(standard: Standard, attached: Attachment): Promise<void> {
    const average = Math.max(this.plan.average ?? 1, standard === 'isolation' ? ISOLATION_AVERAGE : 1);
    const plan = { ...this.plan, raw: true, s21: isTransmission(standard), average };
    this.refused = null;
    const sweeps = await this.job.run(async (control) => {
      const sweep = withOrigin(await sweepStandard(plan, attached, control), { label: STEP_TITLES[standard] });
      const taken = { ...this.sweeps, [standard]: sweep };
      if (!control.signal.aborted) this.refused = sweep;
      checkedReadings(taken, this.kit);
      return taken;
    });
    if (!sweeps) return;
    this.sweeps = sweeps;
    this.advance();
  }

  discard(standard: Standard): void {
    this.sweeps = { ...this.sweeps, [standard]: undefined };
  }

  swapOpenAndShort(): void {
    this.sweeps = { ...this.sweeps, open: this.sweeps.short, short: this.sweeps.open };
  }
}

export const wizard = new Wizard();
