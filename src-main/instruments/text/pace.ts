import { MODELS } from '#measurement/instruments/models.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { TextFirmware } from './identify.ts';
import type { PanelSettings } from './panel.ts';

const SEGMENT_MS = 700;
/** The count that every firmware takes. */
const SAFE_POINTS = 101;
/** Segments are cut shorter than usual only beyond this, so that sweeps and their calibration are mostly cut alike. */
const LONGEST_SEGMENT_MS = 2500;

/** How fast scans should go, and how fast they do. A scan is silent, and the panel can slow it many times over. */
export class Pace {
  /** Of the last scan. */
  measuredMsPerPoint?: number;

  constructor(
    readonly msPerPoint: number,
    private readonly points: { readonly min: number; readonly max: number },
    readonly ifBandwidthHz?: number,
  ) {}

  /** A sweep starts with the fewest points, to be timed. */
  segmentPoints(pointsDone: number): number {
    const { min, max } = this.points;
    if (pointsDone === 0) return min;
    const usual = SEGMENT_MS / this.msPerPoint;
    const bearable = LONGEST_SEGMENT_MS / (this.measuredMsPerPoint ?? this.msPerPoint);
    return Math.max(min, Math.floor(Math.min(max, usual, bearable)));
  }
}

/** It ignores the channels, so that calibrations are cut alike. */
export function paceOf(plan: SweepPlan, firmware: TextFirmware, { bandwidthCount }: PanelSettings): Pace {
  const { bandwidthBaseHz, limits, modelId, scansRaw } = firmware;
  const points = { min: limits.minPoints, max: scansRaw ? limits.maxPoints : SAFE_POINTS };

  if (bandwidthBaseHz && bandwidthCount !== undefined) {
    // DiSlord's firmware takes count + 2 buffers, and 0.15 ms to tune, for each of two channels.
    const msPerPoint = 2 * (((bandwidthCount + 2) * 1000) / bandwidthBaseHz + 0.15);
    return new Pace(msPerPoint, points, plan.ifBandwidthHz ?? Math.floor(bandwidthBaseHz / (bandwidthCount + 1)));
  }
  const msPerPoint = MODELS[modelId].msPerPoint + (plan.ifBandwidthHz ? 2000 / plan.ifBandwidthHz : 0);
  return new Pace(msPerPoint, { ...points, max: SAFE_POINTS }, plan.ifBandwidthHz);
}
