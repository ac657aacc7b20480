import { MODELS } from '#measurement/instruments/models.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { Setup } from '../driver.ts';
import type { TextFirmware } from './identify.ts';
import type { PanelSettings } from './panel.ts';

const SEGMENT_MS = 700;
/** The count that every firmware takes. */
const SAFE_POINTS = 101;
/** Few enough to be answered in time at 10 Hz, for firmware whose bandwidth cannot be read. */
const CAUTIOUS_POINTS = 34;

type Pace = Pick<Setup, 'segmentPoints' | 'msPerPoint' | 'ifBandwidthHz'>;

/** How fast a scan goes, and so how long a segment may be. It ignores the channels, so that calibrations are cut alike. */
export function paceOf(plan: SweepPlan, firmware: TextFirmware, { bandwidthCount }: PanelSettings): Pace {
  const { bandwidthBaseHz, limits, modelId, scansRaw } = firmware;
  const fitting = (msPerPoint: number, maxPoints: number): number =>
    Math.max(limits.minPoints, Math.min(maxPoints, Math.floor(SEGMENT_MS / msPerPoint)));

  if (bandwidthBaseHz && bandwidthCount !== undefined) {
    // DiSlord's firmware takes count + 2 buffers, and 0.15 ms to tune, for each of two channels.
    const msPerPoint = 2 * (((bandwidthCount + 2) * 1000) / bandwidthBaseHz + 0.15);
    return {
      msPerPoint,
      segmentPoints: fitting(msPerPoint, scansRaw ? limits.maxPoints : SAFE_POINTS),
      ifBandwidthHz: plan.ifBandwidthHz ?? Math.floor(bandwidthBaseHz / (bandwidthCount + 1)),
    };
  }
  const msPerPoint = MODELS[modelId].msPerPoint + (plan.ifBandwidthHz ? 2000 / plan.ifBandwidthHz : 0);
  const isUnknown = limits.ifBandwidthsHz.length > 0 && !plan.ifBandwidthHz;
  return {
    msPerPoint,
    segmentPoints: isUnknown ? CAUTIOUS_POINTS : fitting(msPerPoint, SAFE_POINTS),
    ifBandwidthHz: plan.ifBandwidthHz,
  };
}
