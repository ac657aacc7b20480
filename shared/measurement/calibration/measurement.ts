import { z } from 'zod';
import { networkSchema, type Network } from '#rf/network.ts';
import { calibrationSchema, type Calibration } from './calibration.ts';
import { portExtensionSchema, type PortExtension } from './port-extension.ts';

/** How the instrument was set, by name with its unit: `{ average: 4, ifBandwidthHz: 1000 }`. */
export type RecordedSettings = Readonly<Record<string, string | number | boolean | undefined>>;

/** A sweep with what travels with it. */
export interface Measurement {
  /** The trace to show and judge. */
  readonly network: Network;
  /** As the instrument gave it, before `calibration` and `extension`. */
  readonly raw?: Network;
  readonly calibration?: Calibration;
  readonly extension?: PortExtension;
  readonly settings?: RecordedSettings;
}

export const recordedSettingsSchema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional());

export const measurementSchema: z.ZodType<Measurement> = z.object({
  network: networkSchema,
  raw: networkSchema.optional(),
  calibration: calibrationSchema.optional(),
  extension: portExtensionSchema.optional(),
  settings: recordedSettingsSchema.optional(),
});
