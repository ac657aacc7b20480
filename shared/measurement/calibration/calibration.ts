import { z } from 'zod';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { formatBand, type Band } from '#rf/frequency.ts';
import { complexArraySchema, float64ArraySchema, type Network } from '#rf/network.ts';
import { kitSchema, type Kit } from './kit.ts';

export const REFLECT_STANDARDS = ['short', 'open', 'load'] as const;
export const STANDARDS = [...REFLECT_STANDARDS, 'through', 'isolation'] as const;
export type ReflectStandard = (typeof REFLECT_STANDARDS)[number];
export type Standard = (typeof STANDARDS)[number];

/** What the instrument read with each standard attached. */
export interface Readings extends Readonly<Record<ReflectStandard, ComplexArray>> {
  /** S21 with the through. */
  readonly through?: ComplexArray;
  /** S11 with the through. */
  readonly throughReflection?: ComplexArray;
  /** S21 with both ports terminated. */
  readonly isolation?: ComplexArray;
}

/**
 * The data that the standards were read as, and so the only data that the calibration can correct.
 * NanoVNA-Saver's are `as-found`: it neither switches nor records the instrument's own correction.
 */
const BASES = ['raw', 'device-corrected', 'as-found'] as const;
export type Basis = (typeof BASES)[number];

/** `Origin.calibration` begins with this when a sweep holds the instrument's own correction and no other. */
export const DEVICE_CORRECTION = "the instrument's own calibration";

/** The warning on a sweep with no calibration begins with this, and is dropped when one is applied. */
export const UNCORRECTED = 'The data is uncorrected';

/** Known to hold no calibration. A file that does not say is taken as corrected. */
export const isUncorrected = ({ origin }: Pick<Network, 'origin'>): boolean =>
  origin.warnings?.some((warning) => warning.startsWith(UNCORRECTED)) ?? false;

/** The warning begins with this when an instrument says that its own calibration has no through. */
export const S21_UNCORRECTED = 'S21 is not corrected';

/** Measured standards and their definitions. The error terms follow from these. */
export interface Calibration {
  readonly name: string;
  readonly hz: Float64Array;
  readonly readings: Readings;
  readonly kit: Kit;
  readonly basis: Basis;
  readonly virtual: boolean;
  readonly instrument?: string;
  /** ISO 8601. */
  readonly time?: string;
  readonly notes?: readonly string[];
}

export const calibrationDetailsSchema = z.object({
  name: z.string().min(1).max(200),
  kit: kitSchema,
  basis: z.enum(BASES),
  virtual: z.boolean(),
  instrument: z.string().optional(),
  time: z.string().optional(),
});

export const calibrationSchema: z.ZodType<Calibration> = calibrationDetailsSchema
  .extend({
    hz: float64ArraySchema,
    readings: z.object({
      short: complexArraySchema,
      open: complexArraySchema,
      load: complexArraySchema,
      through: complexArraySchema.optional(),
      throughReflection: complexArraySchema.optional(),
      isolation: complexArraySchema.optional(),
    }),
    notes: z.array(z.string()).optional(),
  })
  .refine(
    ({ hz, readings }) =>
      hz.length > 0 &&
      Object.values(readings).every((read) => !read || (read.re.length === hz.length && read.im.length === hz.length)),
    'its arrays differ in length',
  );

export const calibratedSpan = ({ hz }: Calibration): Band => ({ startHz: hz[0], stopHz: hz[hz.length - 1] });

/** Whether the instrument's own correction must be switched off for a sweep that this calibration will correct. */
export const needsRawSweep = ({ basis }: Calibration): boolean => basis === 'raw';

export function methodOf({ readings }: Calibration): string {
  if (!readings.through) return 'short-open-load';
  const response = readings.throughReflection ? 'enhanced response' : 'through response';
  return `short-open-load, ${response}${readings.isolation ? ' with isolation' : ''}`;
}

/** One line for a legend, a file header or a report. */
export function describeCalibration(calibration: Calibration): string {
  const { name, virtual, time, kit } = calibration;
  const facts = [virtual && 'virtual', methodOf(calibration), formatBand(calibratedSpan(calibration)), kit.name, time];
  return `${name} (${facts.filter(Boolean).join(', ')})`;
}
