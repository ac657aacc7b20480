import { DEVICE_CORRECTION } from '#measurement/calibration/calibration.ts';
import { MODELS } from '#measurement/instruments/models.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import { UserError } from '#base/user-error.ts';
import type { Driver, Setup } from '../driver.ts';
import type { Link } from '../link/link.ts';
import { BadReply, briefAttempt, type Retries } from '../retries.ts';
import { identifyText, type TextFirmware } from './identify.ts';
import { paceOf, type Pace } from './pace.ts';
import { readPanelSweep, readSettings, type PanelSettings } from './panel.ts';
import { Scanner } from './scanner.ts';
import { ask, isRefusal } from './shell.ts';

const HAND_BACK_MS = 2000;
const HAND_BACK_BLIND_MS = 100;
/** An instrument that has been silent for this long has had its time. */
const GIVEN_UP_MS = 8000;
const DEFAULT_LISTED_BANDWIDTH_HZ = 1000;
const CANNOT_SWITCH_WARNING =
  "The analyser's own calibration cannot be switched from a computer. Check on its screen that it is off.";
const SWITCHED_BLIND_WARNING =
  'The analyser does not say whether its own calibration is on. It was switched off for this sweep, and is left on.';

type TakenOver = Pick<Setup, 'correction' | 'panelSpan' | 'power' | 'warnings'> & { readonly pace: Pace };

/** The text shell of the first NanoVNA, which the H, H4, F and their kin share. */
class TextDriver implements Driver {
  readonly identity: Driver['identity'];
  private readonly scanner: Scanner;
  /** The commands that undo our changes, in the order to send them. Empty when the instrument is the user's. */
  private undo: string[] = [];
  /** What the instrument is set up for, so that live sweeps follow each other without a gap. */
  private current?: { readonly key: string; readonly setup: TakenOver };

  constructor(
    private readonly link: Link,
    private readonly firmware: TextFirmware,
  ) {
    const { modelId, version, serial, limits } = firmware;
    this.identity = { model: MODELS[modelId].name, protocol: 'text', firmware: version, serial, limits };
    this.scanner = new Scanner(link, firmware);
  }

  async setUp(plan: SweepPlan, retries: Retries): Promise<Setup> {
    const key = JSON.stringify([plan.raw, plan.s21, plan.ifBandwidthHz, plan.power]);
    if (this.current?.key !== key) {
      await this.handBack();
      this.current = { key, setup: await this.takeOver(plan, retries) };
    }
    const { pace, ...setup } = this.current.setup;
    return {
      ...setup,
      msPerPoint: pace.msPerPoint,
      ifBandwidthHz: pace.ifBandwidthHz,
      segmentPoints: (pointsDone) => pace.segmentPoints(pointsDone),
      measure: (segment, attempt) => this.scanner.measure(segment, plan, pace, attempt),
    };
  }

  async handBack(): Promise<void> {
    this.current = undefined;
    const { sentAtMs, heardAtMs } = this.link;
    const isGivenUp = sentAtMs > heardAtMs && performance.now() - heardAtMs > GIVEN_UP_MS;
    let waitMs = isGivenUp ? HAND_BACK_BLIND_MS : HAND_BACK_MS;
    for (const command of this.undo.splice(0)) {
      const attempt = briefAttempt(waitMs);
      // A silent instrument may only be busy, and will then find the rest of the commands waiting.
      await ask(this.link, command, attempt).catch((error: unknown) => {
        if (!(error instanceof BadReply)) throw error;
        if (performance.now() >= attempt.deadline - 1) waitMs = HAND_BACK_BLIND_MS;
      });
    }
  }

  private async takeOver(plan: SweepPlan, retries: Retries): Promise<TakenOver> {
    const { link, firmware } = this;
    const change = (command: string, ...undo: string[]): Promise<string[]> => {
      this.undo.unshift(...undo);
      return retries.run((attempt) => ask(link, command, attempt));
    };
    const panel = await readPanelSweep(link, retries);
    // `resume` alone would not bring back the point count, nor on an F V2 the span.
    await change('pause', ...(panel ? [`sweep ${panel.startHz} ${panel.stopHz} ${panel.points}`] : []), 'resume');
    const found = await readSettings(link, retries, firmware);
    const warnings = new Set<string>();
    const wanted: { -readonly [Name in keyof PanelSettings]: PanelSettings[Name] } = {};

    if (plan.raw && !firmware.scansRaw) {
      // Corrected data must not pass for raw, so an unknown state is taken for the usual one: on.
      if (found.corrected === undefined)
        warnings.add(isRefusal(await change('cal off', 'cal on')) ? CANNOT_SWITCH_WARNING : SWITCHED_BLIND_WARNING);
      if (found.corrected) {
        wanted.corrected = false;
        await change('cal off', 'cal on');
      }
      if (found.delayPs) {
        wanted.delayPs = 0;
        await change('edelay 0', `edelay ${found.delayPs}`);
      }
    }
    if (plan.ifBandwidthHz && firmware.bandwidthBaseHz) {
      wanted.bandwidthCount = Math.round(firmware.bandwidthBaseHz / plan.ifBandwidthHz) - 1;
      await change(`bandwidth ${wanted.bandwidthCount}`, `bandwidth ${found.bandwidthCount}`);
    } else if (plan.ifBandwidthHz) {
      warnings.add(
        `This firmware cannot report its IF bandwidth, so it is left at its default, ${DEFAULT_LISTED_BANDWIDTH_HZ} Hz.`,
      );
      await change(`bandwidth ${plan.ifBandwidthHz}`, `bandwidth ${DEFAULT_LISTED_BANDWIDTH_HZ}`);
    }
    if (plan.power !== undefined) {
      if (found.power !== undefined) wanted.power = plan.power;
      await change(`power ${plan.power}`, `power ${found.power ?? 255}`);
    }

    const settings = Object.keys(wanted).length > 0 ? await this.confirm(wanted, retries) : found;
    if (!plan.raw && settings.delayPs)
      warnings.add(`The analyser applies an electrical delay of ${settings.delayPs} ps, which turns the phase.`);
    const corrected = settings.corrected && !(plan.raw && firmware.scansRaw);
    return {
      pace: paceOf(plan, firmware, settings),
      panelSpan: panel ?? undefined,
      correction: corrected ? DEVICE_CORRECTION : undefined,
      power: plan.power ?? settings.power,
      warnings,
    };
  }

  /** The shell has no status code, so a change counts only when it reads back. */
  private async confirm(wanted: PanelSettings, retries: Retries): Promise<PanelSettings> {
    const settings = await readSettings(this.link, retries, this.firmware);
    const names = {
      corrected: 'calibration',
      delayPs: 'electrical delay',
      bandwidthCount: 'IF bandwidth',
      power: 'power',
    };
    const refused = (Object.keys(wanted) as (keyof PanelSettings)[]).find((name) => settings[name] !== wanted[name]);
    if (!refused) return settings;
    throw new UserError(
      'instrument.setting',
      `The ${this.identity.model} did not change its ${names[refused]} when told to. Change it on the instrument, and sweep again.`,
    );
  }
}

export const openTextDriver = async (link: Link, retries: Retries): Promise<Driver> =>
  new TextDriver(link, await identifyText(link, retries));
