import { setTimeout as delay } from 'node:timers/promises';
import { DEVICE_CORRECTION } from '#measurement/calibration/calibration.ts';
import { MODELS } from '#measurement/instruments/models.ts';
import { lastHz, type Run } from '#measurement/instruments/segments.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import { UserError } from '#base/user-error.ts';
import type { Driver, Reading, Setup } from '../driver.ts';
import type { Link } from '../link/link.ts';
import { BadReply, NoReply, type Attempt, type Retries } from '../retries.ts';
import { identifyLibreVna } from './identify.ts';
import { query, queryFlag, queryNumber, synchronise } from './scpi.ts';
import { findTrace, parseTrace } from './traces.ts';

const SEGMENT_MS = 700;
const POLL_MS = 5;
const HAND_BACK_MS = 1500;
/** The command and execution error bits of `*ESR?`. */
const ERROR_BITS = 32 | 16;

/** The settings that a sweep changes, in the order to restore them. */
const SETTINGS = [
  ':VNA:FREQ:START',
  ':VNA:FREQ:STOP',
  ':VNA:ACQ:POINTS',
  ':VNA:ACQ:IFBW',
  ':VNA:ACQ:AVG',
  ':VNA:STIM:LVL',
  ':VNA:SWEEPTYPE',
  ':VNA:SWEEP',
];

const HEALTH = {
  UNLO: 'its synthesiser lost lock. Check its power supply',
  ADCOVER: 'its receiver was overloaded. Lower the power',
  UNLEV: 'it could not reach the power that was set. Lower the power',
};

/** A LibreVNA, through the SCPI server of LibreVNA-GUI. The GUI's calibration is taken as it is. */
class LibreVnaDriver implements Driver {
  /** The commands that put the GUI back. Undefined when it is the user's. */
  private undo?: string[];

  constructor(
    private readonly link: Link,
    readonly identity: Driver['identity'],
  ) {}

  setUp(plan: SweepPlan, retries: Retries): Promise<Setup> {
    return retries.run(async (attempt) => {
      const { link } = this;
      await synchronise(link, attempt);
      await this.takeOver(attempt);
      const calibration = await query(link, ':VNA:CAL:ACTIVE?', attempt);
      const corrected = !/^none$/i.test(calibration);
      if (corrected && plan.raw) {
        // The only command that switches it off also deletes the user's measurements of the standards.
        throw new UserError(
          'instrument.not-raw',
          `LibreVNA-GUI is applying its calibration ${calibration}, so it cannot give raw data. Switch that off in the GUI, or sweep without a calibration here.`,
        );
      }
      const settings = [':VNA:SWEEP FREQUENCY', ':VNA:SWEEPTYPE LIN', ':VNA:ACQ:AVG 1'];
      if (plan.ifBandwidthHz !== undefined) settings.push(`:VNA:ACQ:IFBW ${plan.ifBandwidthHz}`);
      if (plan.power !== undefined) settings.push(`:VNA:STIM:LVL ${plan.power}`);
      await this.apply(settings, attempt);
      const traces = [await findTrace(link, 'S11', attempt)];
      if (plan.s21) traces.push(await findTrace(link, 'S21', attempt));
      const ifBandwidthHz = await queryNumber(link, ':VNA:ACQ:IFBW?', attempt);
      // Each point is measured from both ports.
      const msPerPoint = MODELS.librevna.msPerPoint + 2000 / ifBandwidthHz;
      return {
        msPerPoint,
        segmentPoints: Math.max(4, Math.min(this.identity.limits.maxPoints, Math.floor(SEGMENT_MS / msPerPoint))),
        correction: corrected ? `${DEVICE_CORRECTION} (${calibration} in LibreVNA-GUI)` : undefined,
        ifBandwidthHz,
        power: await queryNumber(link, ':VNA:STIM:LVL?', attempt),
        warnings: new Set(),
        measure: (segment, attempt) => this.measure(segment, traces, attempt),
      };
    });
  }

  async handBack(): Promise<void> {
    if (!this.undo) return;
    this.send(this.undo);
    this.undo = undefined;
    // Wait until the GUI has read them, since it drops what a closed connection left behind.
    await synchronise(this.link, { idleMs: HAND_BACK_MS, deadline: performance.now() + HAND_BACK_MS, isRetry: false });
  }

  private async takeOver(attempt: Attempt): Promise<void> {
    if (this.undo) {
      // An earlier plan's bandwidth and power must not outlive it.
      return this.send(this.undo.filter((command) => /IFBW|LVL/.test(command)));
    }
    const mode = `:DEV:MODE ${await query(this.link, ':DEV:MODE?', attempt)}`;
    this.send([':DEV:MODE VNA']);
    try {
      const found = [];
      for (const name of SETTINGS) found.push(`${name} ${await query(this.link, `${name}?`, attempt)}`);
      this.undo = [...found, ':VNA:ACQ:SINGLE FALSE', ':VNA:ACQ:RUN', mode];
    } finally {
      if (!this.undo) this.send([mode]);
    }
  }

  private async measure(segment: Run, traces: readonly string[], attempt: Attempt): Promise<Reading> {
    const { link } = this;
    if (attempt.isRetry) await synchronise(link, attempt);
    const span = [`:VNA:FREQ:START ${segment.startHz}`, `:VNA:FREQ:STOP ${lastHz(segment)}`];
    await this.apply([...span, `:VNA:ACQ:POINTS ${segment.points}`, ':VNA:ACQ:SINGLE TRUE'], attempt);
    const giveUp = Math.min(attempt.deadline, performance.now() + attempt.idleMs);
    while (!(await queryFlag(link, ':VNA:ACQ:FIN?', attempt))) {
      if (performance.now() > giveUp) throw new NoReply();
      await delay(POLL_MS);
    }
    for (const [flag, cause] of Object.entries(HEALTH)) {
      if (await queryFlag(link, `:DEV:STA:${flag}?`, attempt))
        throw new UserError('instrument.health', `The LibreVNA's sweep cannot be trusted: ${cause}, and sweep again.`);
    }
    const reading = [];
    for (const trace of traces)
      reading.push(parseTrace(await query(link, `:VNA:TRAC:DATA? ${trace}`, attempt), segment));
    return reading;
  }

  /** Settings get no reply, so ask the status register, which reading clears. */
  private async apply(settings: readonly string[], attempt: Attempt): Promise<void> {
    await queryNumber(this.link, '*ESR?', attempt);
    this.send(settings);
    if ((await queryNumber(this.link, '*ESR?', attempt)) & ERROR_BITS) throw new BadReply('refused a setting');
  }

  private send(commands: readonly string[]): void {
    this.link.send(`${commands.join('\n')}\n`);
  }
}

export const openLibreVnaDriver = async (link: Link, retries: Retries): Promise<Driver> =>
  new LibreVnaDriver(link, await retries.run((attempt) => identifyLibreVna(link, attempt)));
