import { MODELS } from '#measurement/instruments/models.ts';
import { lastHz, type Run } from '#measurement/instruments/segments.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import { UserError } from '#base/user-error.ts';
import type { Band } from '#rf/frequency.ts';
import type { Driver, Reading, Setup } from '../driver.ts';
import type { Link } from '../link/link.ts';
import { pause } from '../link/pause.ts';
import { BadReply, briefAttempt, NoReply, type Attempt, type Retries } from '../retries.ts';
import { judgeCalibration } from './gui-calibration.ts';
import { identifyLibreVna, type LibreVnaGui } from './identify.ts';
import { query, queryFlag, queryNumber, synchronise, toNumber } from './scpi.ts';
import { ownTrace, parseTrace, rowsOf, traceCommands } from './traces.ts';

const SEGMENT_MS = 700;
const POLL_MS = 5;
/** About a second, which a segment outlasts only when the GUI has a dwell time set. */
const POLLS_PER_LOOK = 160;
const HAND_BACK_MS = 1500;
/** The command and execution error bits of `*ESR?`. */
const ERROR_BITS = 32 | 16;

const SWEEP_TYPE = ':VNA:SWEEPTYPE';
/** The settings that a sweep changes, in the order to restore them. */
const SETTINGS = [
  ':VNA:FREQ:START',
  ':VNA:FREQ:STOP',
  ':VNA:ACQ:POINTS',
  ':VNA:ACQ:IFBW',
  ':VNA:ACQ:AVG',
  ':VNA:STIM:LVL',
  SWEEP_TYPE,
  ':VNA:SWEEP',
];

const HEALTH = {
  UNLO: 'its synthesiser lost lock. Check its power supply',
  ADCOVER: 'its receiver was overloaded. Lower the power',
};
const UNLEVELLED_WARNING =
  'The LibreVNA did not reach the power that was set. S-parameters are ratios, so the sweep is still valid.';

/** How the user had the GUI. */
interface Found {
  readonly span: Band;
  /** The commands that put it back. */
  readonly undo: readonly string[];
}

/** A LibreVNA, through the SCPI server of LibreVNA-GUI. The GUI's calibration is taken as it is. */
class LibreVnaDriver implements Driver {
  readonly identity: Driver['identity'];
  /** Undefined when the GUI is the user's. */
  private found?: Found;
  /** The parameters for which we have made a trace. */
  private readonly traced = new Set<string>();

  constructor(
    private readonly link: Link,
    private readonly gui: LibreVnaGui,
  ) {
    this.identity = gui.identity;
  }

  setUp(plan: SweepPlan, retries: Retries): Promise<Setup> {
    return retries.run(async (attempt) => {
      const { link } = this;
      const { isFrom161 } = this.gui;
      await synchronise(link, attempt);
      // An earlier plan's bandwidth and power must not outlive it.
      if (this.found) this.send(this.found.undo.filter((command) => /IFBW|LVL/.test(command)));
      const { span } = (this.found ??= await this.takeOver(attempt));
      const calibration = judgeCalibration(await query(link, ':VNA:CAL:ACTIVE?', attempt), plan);
      const settings = [':VNA:SWEEP FREQUENCY', ...(isFrom161 ? [`${SWEEP_TYPE} LIN`] : []), ':VNA:ACQ:AVG 1'];
      if (plan.ifBandwidthHz !== undefined) settings.push(`:VNA:ACQ:IFBW ${plan.ifBandwidthHz}`);
      if (plan.power !== undefined) settings.push(`:VNA:STIM:LVL ${plan.power}`);
      const parameters = plan.s21 ? ['S11', 'S21'] : ['S11'];
      for (const parameter of parameters) {
        if (attempt.isRetry || !this.traced.has(parameter))
          settings.push(...(await traceCommands(link, parameter, isFrom161, attempt)));
      }
      for (const parameter of parameters) this.traced.add(parameter);
      await this.apply(settings, attempt);
      const ifBandwidthHz = await queryNumber(link, ':VNA:ACQ:IFBW?', attempt);
      // Each point is measured from both ports.
      const msPerPoint = MODELS.librevna.msPerPoint + 2000 / ifBandwidthHz;
      const segmentPoints = Math.max(4, Math.min(this.identity.limits.maxPoints, Math.floor(SEGMENT_MS / msPerPoint)));
      const warnings = new Set(calibration.warnings);
      return {
        msPerPoint,
        segmentPoints: () => segmentPoints,
        correction: calibration.correction,
        panelSpan: span,
        ifBandwidthHz,
        power: await queryNumber(link, ':VNA:STIM:LVL?', attempt),
        warnings,
        measure: async (segment, attempt, onShare) => {
          const reading = await this.measure(segment, parameters.map(ownTrace), attempt, onShare);
          if (await queryFlag(link, ':DEV:STA:UNLEV?', attempt)) warnings.add(UNLEVELLED_WARNING);
          return reading;
        },
      };
    });
  }

  async handBack(): Promise<void> {
    if (!this.found) return;
    const deletions = [...this.traced].map((parameter) => `:VNA:TRAC:DEL ${ownTrace(parameter)}`);
    this.send([...(this.gui.isFrom161 ? deletions : []), ...this.found.undo]);
    this.found = undefined;
    this.traced.clear();
    // Wait until the GUI has read them, since it drops what a closed connection left behind.
    await synchronise(this.link, briefAttempt(HAND_BACK_MS));
  }

  private async takeOver(attempt: Attempt): Promise<Found> {
    const { link } = this;
    const mode = await query(link, ':DEV:MODE?', attempt);
    const undoMode = mode === 'VNA' ? [] : [`:DEV:MODE ${mode}`];
    if (mode !== 'VNA') this.send([':DEV:MODE VNA']);
    try {
      const names = SETTINGS.filter((name) => this.gui.isFrom161 || name !== SWEEP_TYPE);
      const values: string[] = [];
      for (const name of names) values.push(await query(link, `${name}?`, attempt));
      const isSingle = await queryFlag(link, ':VNA:ACQ:SINGLE?', attempt);
      const isRunning = await queryFlag(link, ':VNA:ACQ:RUN?', attempt);
      return {
        span: { startHz: toNumber(values[0]), stopHz: toNumber(values[1]) },
        undo: [
          ...names.map((name, index) => `${name} ${values[index]}`),
          `:VNA:ACQ:SINGLE ${isSingle ? 'TRUE' : 'FALSE'}`,
          `:VNA:ACQ:${isRunning ? 'RUN' : 'STOP'}`,
          ...undoMode,
        ],
      };
    } catch (error) {
      this.send(undoMode);
      throw error;
    }
  }

  private async measure(
    segment: Run,
    traces: readonly string[],
    attempt: Attempt,
    onShare: (share: number) => void,
  ): Promise<Reading> {
    const { link } = this;
    if (attempt.isRetry) await synchronise(link, attempt);
    const span = [`:VNA:FREQ:START ${segment.startHz}`, `:VNA:FREQ:STOP ${lastHz(segment)}`];
    await this.apply([...span, `:VNA:ACQ:POINTS ${segment.points}`, ':VNA:ACQ:SINGLE TRUE'], attempt);
    await this.untilSwept(traces[0], attempt, (rows) => onShare(Math.min(1, rows / segment.points)));
    for (const [flag, cause] of Object.entries(HEALTH)) {
      if (await queryFlag(link, `:DEV:STA:${flag}?`, attempt))
        throw new UserError('instrument.health', `The LibreVNA's sweep cannot be trusted: ${cause}, and sweep again.`);
    }
    const reading = [];
    for (const trace of traces)
      reading.push(parseTrace(await query(link, `:VNA:TRAC:DATA? ${trace}`, attempt), segment));
    return reading;
  }

  /** The GUI's dwell time cannot be read, so a sweep is waited for as long as its trace keeps changing. */
  private async untilSwept(trace: string, attempt: Attempt, onRows: (rows: number) => void): Promise<void> {
    let seen = { data: 'EMPTY', atMs: performance.now() };
    for (let polls = 1; !(await queryFlag(this.link, ':VNA:ACQ:FIN?', attempt)); polls++) {
      const isOverdue = performance.now() > Math.min(attempt.deadline - SEGMENT_MS, seen.atMs + attempt.idleMs);
      if (isOverdue || polls % POLLS_PER_LOOK === 0) {
        const data = await query(this.link, `:VNA:TRAC:DATA? ${trace}`, attempt);
        if (data !== seen.data) {
          attempt.excuse(performance.now() - seen.atMs);
          seen = { data, atMs: performance.now() };
          onRows(rowsOf(data).length);
        } else if (isOverdue) throw new NoReply();
      }
      await pause(POLL_MS);
    }
  }

  /** Settings get no reply, so ask the status register, which reading clears. */
  private async apply(settings: readonly string[], attempt: Attempt): Promise<void> {
    await queryNumber(this.link, '*ESR?', attempt);
    this.send(settings);
    if ((await queryNumber(this.link, '*ESR?', attempt)) & ERROR_BITS) throw new BadReply('refused a setting');
  }

  private send(commands: readonly string[]): void {
    if (commands.length > 0) this.link.send(`${commands.join('\n')}\n`);
  }
}

export const openLibreVnaDriver = async (link: Link, retries: Retries): Promise<Driver> =>
  new LibreVnaDriver(link, await retries.run((attempt) => identifyLibreVna(link, attempt)));
