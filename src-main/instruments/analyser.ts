import { leavesSpan, outsideCalibrationWarning } from '#measurement/instruments/calibrated-span.ts';
import { checkPlan, planWarnings } from '#measurement/instruments/check-plan.ts';
import { instrumentName, type InstrumentInfo } from '#measurement/instruments/instrument.ts';
import { plausibilityWarnings } from '#measurement/instruments/plausibility.ts';
import { integerRun, lastHz, nextSegment, runFrequencies } from '#measurement/instruments/segments.ts';
import type { Sweep, SweepPlan } from '#measurement/instruments/sweep.ts';
import { throwIfCancelled, type JobControl, type Progress } from '#base/jobs/job-control.ts';
import { complexZeros, type ComplexArray } from '#base/math/complex-array.ts';
import { formatBand } from '#rf/frequency.ts';
import { createNetwork, withOrigin, type Origin } from '#rf/network.ts';
import type { Driver } from './driver.ts';
import type { Link } from './link/link.ts';
import { Retries } from './retries.ts';
import { sweepOutcome } from './transcript/outcomes.ts';

export interface SegmentUpdate extends Progress {
  /** The points so far. They stay valid, and are not copied. */
  readonly partial?: Sweep;
}

/** A connected instrument of any kind. It does one thing at a time. */
export class Analyser {
  readonly info: InstrumentInfo;

  constructor(
    private readonly link: Link,
    private readonly driver: Driver,
    virtual: boolean,
  ) {
    this.info = { ...driver.identity, port: link.port, virtual };
  }

  get whenLost(): Promise<void> {
    return this.link.whenLost;
  }

  /** The whole sweep, or an error. The instrument stays taken over until `handBack` or `close`. */
  sweep(plan: SweepPlan, control: JobControl<SegmentUpdate> = {}): Promise<Sweep> {
    const work = (): Promise<Sweep> => this.takeSweep(plan, control);
    return this.link.transcript?.during({ call: 'sweep', plan }, work, sweepOutcome, control.signal) ?? work();
  }

  /** Gives the instrument its settings and its screen back. It never fails: a lost instrument cannot be helped. */
  async handBack(): Promise<void> {
    this.link.transcript?.add({ call: 'handBack' });
    await this.driver.handBack().catch(() => {});
  }

  async close(): Promise<void> {
    await this.handBack();
    await this.link.close();
  }

  private async takeSweep(plan: SweepPlan, { signal, onUpdate }: JobControl<SegmentUpdate>): Promise<Sweep> {
    checkPlan(plan, this.info);
    const retries = new Retries(this.info.port, signal);
    const setup = await this.driver.setUp(plan, retries);
    const { limits } = this.info;
    const run = integerRun(plan, limits.reachHz);
    const average = plan.average ?? 1;
    const hz = runFrequencies(run);
    const means = (plan.s21 ? [0, 1] : [0]).map(() => complexZeros(run.points));
    const settings = {
      startHz: run.startHz,
      stopHz: lastHz(run),
      points: run.points,
      average,
      ifBandwidthHz: setup.ifBandwidthHz,
      power: setup.power,
      deviceCorrected: setup.correction !== undefined,
    };
    const { correction, panelSpan } = setup;
    const spanLeft = correction && panelSpan && leavesSpan(plan, panelSpan) ? panelSpan : undefined;
    const origin = this.originOf(
      spanLeft ? `${correction}, used beyond the analyser's span of ${formatBand(spanLeft)}` : correction,
    );
    const sweepUpTo = (points: number): Sweep => {
      const [s11, s21] = means.map(({ re, im }) => ({ re: re.subarray(0, points), im: im.subarray(0, points) }));
      return { network: createNetwork(hz.subarray(0, points), s21 ? [s11, null, s21, null] : [s11], origin), settings };
    };

    const began = performance.now();
    let done = 0;
    while (done < run.points) {
      const segment = nextSegment(run, done, setup.segmentPoints(done), limits.minPoints);
      const fresh = Math.min(segment.points, run.points - done);
      const busyMs = Math.max(segment.points, limits.minPoints) * setup.msPerPoint;
      const report = (passes: number, partial?: Sweep): void => {
        const fraction = (done + (fresh * passes) / average) / run.points;
        const secondsLeft = ((performance.now() - began) / 1000) * (1 / fraction - 1);
        if (fraction > 0) onUpdate?.({ fraction, message: 'Sweeping', secondsLeft, partial });
      };
      for (let pass = 1; pass <= average; pass++) {
        const onShare = (share: number): void => report(pass - 1 + share);
        const reading = await retries.run((attempt) => setup.measure(segment, attempt, onShare), busyMs);
        means.forEach((mean, channel) => accumulate(mean, reading[channel], done, fresh, average));
        report(pass, pass === average ? sweepUpTo(done + fresh) : undefined);
      }
      done += fresh;
    }
    throwIfCancelled(signal);
    const warnings = [
      ...planWarnings(plan, this.info),
      ...(spanLeft ? [outsideCalibrationWarning(plan, spanLeft)] : []),
      ...setup.warnings,
      ...plausibilityWarnings(means[0], settings.deviceCorrected),
    ];
    return { network: withOrigin(sweepUpTo(done).network, warnings.length > 0 ? { warnings } : {}), settings };
  }

  private originOf(correction: string | undefined): Origin {
    const { virtual, model } = this.info;
    return {
      kind: virtual ? 'virtual' : 'measured',
      label: virtual ? 'Virtual analyser' : model,
      instrument: instrumentName(this.info),
      time: new Date().toISOString(),
      ...(correction && { calibration: correction }),
    };
  }
}

/** Adds the last `fresh` points of a reading to their means. */
function accumulate(mean: ComplexArray, { re, im }: ComplexArray, offset: number, fresh: number, count: number): void {
  const skipped = re.length - fresh;
  for (let index = 0; index < fresh; index++) {
    mean.re[offset + index] += re[skipped + index] / count;
    mean.im[offset + index] += im[skipped + index] / count;
  }
}
