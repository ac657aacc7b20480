import { z } from 'zod';
import { gridSchema, type Grid } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';

export const MAX_AVERAGE = 1000;

export interface SweepPlan extends Grid {
  /** Also measure S21. The result is then a two-port without S12 and S22. */
  readonly s21?: boolean;
  /** Bypass the instrument's own correction. */
  readonly raw?: boolean;
  /** Readings averaged at each point. Default: 1. */
  readonly average?: number;
  /** Default: as the instrument is set. */
  readonly ifBandwidthHz?: number;
  /** The `value` of a `PowerLevel`. Default: as the instrument is set. */
  readonly power?: number;
}

export const sweepPlanSchema = gridSchema.extend({
  s21: z.boolean().optional(),
  raw: z.boolean().optional(),
  average: z.number().int().min(1).max(MAX_AVERAGE).optional(),
  ifBandwidthHz: z.number().positive().optional(),
  power: z.number().optional(),
});

/** How a sweep was taken. */
export interface SweepSettings extends Grid {
  readonly average: number;
  readonly ifBandwidthHz?: number;
  readonly power?: number;
  /** Whether the instrument's own correction is in the data. */
  readonly deviceCorrected: boolean;
}

/** A whole sweep as the instrument gave it, before any correction on the host. */
export interface Sweep {
  readonly network: Network;
  readonly settings: SweepSettings;
}
