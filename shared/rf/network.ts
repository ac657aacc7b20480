import { z } from 'zod';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { UserError } from '#base/user-error.ts';
import { SYSTEM_OHMS } from './constants.ts';
import { toDb } from './decibel.ts';
import type { Band } from './frequency.ts';

export const ORIGIN_KINDS = ['measured', 'virtual', 'imported', 'circuit', 'fullwave'] as const;
export type OriginKind = (typeof ORIGIN_KINDS)[number];

export const ORIGIN_LABELS: Record<OriginKind, string> = {
  measured: 'Measured',
  virtual: 'Virtual',
  imported: 'Imported',
  circuit: 'Circuit model (quick estimate)',
  fullwave: 'Full-wave',
};

/** Where a trace came from. It goes with the trace into legends, file headers, reports and the archive. */
export interface Origin {
  readonly kind: OriginKind;
  /** A short name for a legend. */
  readonly label: string;
  readonly instrument?: string;
  /** The correction that the data already holds, in words. Absent for raw or unknown data. */
  readonly calibration?: string;
  readonly design?: string;
  /** ISO 8601. */
  readonly time?: string;
  /** What a reader must know to trust the trace: a repair, a model outside its range. */
  readonly warnings?: readonly string[];
}

/** S-parameters against frequency: the one type of every trace. Treat it as immutable. */
export interface Network {
  /** Strictly rising. */
  readonly hz: Float64Array;
  readonly ports: number;
  /** Row by row (S11, S12, ..., S21, ...); null where a parameter was not measured. */
  readonly s: readonly (ComplexArray | null)[];
  /** Each port's reference in ohms. With `portImpedance`, its real part at the first point. */
  readonly z0: readonly number[];
  /** Each port's reference at each point, where it is complex or changes with frequency. */
  readonly portImpedance?: readonly ComplexArray[];
  /** When false, `re` holds the magnitude and `im` is zero. */
  readonly hasPhase: boolean;
  readonly origin: Origin;
}

export const originSchema = z.object({
  kind: z.enum(ORIGIN_KINDS),
  label: z.string(),
  instrument: z.string().optional(),
  calibration: z.string().optional(),
  design: z.string().optional(),
  time: z.string().optional(),
  warnings: z.array(z.string()).readonly().optional(),
});

export const float64ArraySchema = z.custom<Float64Array>((value) => value instanceof Float64Array, 'expected numbers');
export const complexArraySchema = z.object({ re: float64ArraySchema, im: float64ArraySchema });

export const networkSchema: z.ZodType<Network> = z
  .object({
    hz: float64ArraySchema,
    ports: z.number().int().positive(),
    s: z.array(complexArraySchema.nullable()),
    z0: z.array(z.number()),
    portImpedance: z.array(complexArraySchema).optional(),
    hasPhase: z.boolean(),
    origin: originSchema,
  })
  .refine(
    ({ hz, ports, s, z0 }) =>
      s.length === ports * ports &&
      z0.length === ports &&
      s.every((values) => !values || (values.re.length === hz.length && values.im.length === hz.length)),
    'its arrays differ in length',
  );

/** A 50 ohm network with phase, from its parameters row by row. */
export function createNetwork(hz: Float64Array, s: readonly (ComplexArray | null)[], origin: Origin): Network {
  const ports = Math.round(Math.sqrt(s.length));
  return { hz, ports, s, z0: new Array<number>(ports).fill(SYSTEM_OHMS), hasPhase: true, origin };
}

/** Ports count from 1, as in S21. */
export function parameter(network: Network, to: number, from: number): ComplexArray | null {
  return to <= network.ports && from <= network.ports ? network.s[(to - 1) * network.ports + from - 1] : null;
}

export function s11(network: Network): ComplexArray {
  const values = parameter(network, 1, 1);
  if (values) return values;
  throw new UserError('network.no-s11', `"${network.origin.label}" holds no S11. Choose a reflection trace.`);
}

export const s21 = (network: Network): ComplexArray | null => parameter(network, 2, 1);

export const decibels = (values: ComplexArray): Float64Array => magnitudes(values).map(toDb);

export const spanOf = ({ hz }: Network): Band => ({ startHz: hz[0], stopHz: hz[hz.length - 1] });

export const withOrigin = (network: Network, changes: Partial<Origin>): Network => ({
  ...network,
  origin: { ...network.origin, ...changes },
});
