import { z } from 'zod';
import type { Dimensions } from '#board/filtenna/design.ts';
import { DIMENSIONS, MAX_HAIRPINS, type DimensionName } from '#board/filtenna/parameters.ts';
import { laminateOf } from '#board/filtenna/substrate-presets.ts';
import { DEFAULT_LIMITS, fabricationLimitsSchema, type FabricationLimits } from '#board/rules/design-rules.ts';
import { substrateSchema, type Substrate } from '#board/layout/layout.ts';
import { C0, METRES_PER_MM } from '#rf/constants.ts';
import { formatBand, formatFrequency, type Band } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { normalisedFrequency } from './band-pass.ts';
import { chebyshevOrder, returnLossOfRipple, rippleOfReturnLoss } from './chebyshev.ts';

export interface StopBandNeed {
  readonly hz: number;
  readonly attenuationDb: number;
}

export interface Specification {
  readonly centreHz: number;
  readonly bandwidthHz: number;
  readonly substrate: Substrate;
  /** The trade name to order it by. */
  readonly laminate?: string;
  /** The number of hairpins. By default 3, or the least that meets `stopBand`. */
  readonly order?: number;
  /** Give this or the return loss. The default is 0.1 dB for the prototype, and `USUAL_TUNED_DB` for the tuning. */
  readonly rippleDb?: number;
  readonly returnLossDb?: number;
  readonly stopBand?: StopBandNeed;
  /** mm lost from each copper edge, which the dimensions allow for. */
  readonly overEtch?: number;
  /** Dimensions to keep as given. */
  readonly fixed?: Dimensions;
  readonly limits?: FabricationLimits;
  readonly name?: string;
}

type Optional = 'stopBand' | 'laminate';

/** A checked specification with its defaults filled in. */
export interface Target extends Required<Omit<Specification, Optional>>, Pick<Specification, Optional> {
  /** What the whole board is tuned to by full-wave. */
  readonly tunedDb: number;
  readonly band: Band;
  readonly fractionalBandwidth: number;
}

export const specificationSchema: z.ZodType<Specification> = z.object({
  centreHz: z.number(),
  bandwidthHz: z.number(),
  substrate: substrateSchema,
  laminate: z.string().optional(),
  order: z.number().optional(),
  rippleDb: z.number().optional(),
  returnLossDb: z.number().optional(),
  stopBand: z.object({ hz: z.number(), attenuationDb: z.number() }).optional(),
  overEtch: z.number().optional(),
  fixed: z.partialRecord(z.enum(Object.keys(DIMENSIONS) as DimensionName[]), z.number()).optional(),
  limits: fabricationLimitsSchema.optional(),
  name: z.string().optional(),
});

export const DEFAULT_ORDER = 3;
export const DEFAULT_RIPPLE_DB = 0.1;
/** A deeper match than this is paid for in width, and so in yield. */
export const USUAL_TUNED_DB = 13;

export const freeWavelengthMm = (hz: number): number => C0 / hz / METRES_PER_MM;

function demand(holds: boolean, message: string): void {
  if (!holds) throw new UserError('synthesis.specification', message);
}

function rippleOf({ rippleDb, returnLossDb }: Specification): number {
  if (returnLossDb === undefined) {
    const ripple = rippleDb ?? DEFAULT_RIPPLE_DB;
    demand(ripple >= 0.0001 && ripple <= 3, `A ripple of ${ripple} dB is out of range. Give 0.0001 to 3 dB.`);
    return ripple;
  }
  demand(rippleDb === undefined, 'The ripple and the return loss fix each other. Give only one of them.');
  demand(
    returnLossDb >= 3 && returnLossDb <= 46,
    `A return loss of ${returnLossDb} dB is out of range. Give 3 to 46 dB.`,
  );
  return rippleOfReturnLoss(returnLossDb);
}

function orderOf({ order, stopBand, centreHz, bandwidthHz }: Specification, band: Band, rippleDb: number): number {
  demand(
    order === undefined || (Number.isInteger(order) && order >= 1 && order <= MAX_HAIRPINS),
    `A filter of ${order} hairpins cannot be laid out. Give an order from 1 to ${MAX_HAIRPINS}.`,
  );
  if (!stopBand) return order ?? DEFAULT_ORDER;
  const omega = normalisedFrequency(stopBand.hz, centreHz, bandwidthHz / centreHz);
  const need = `${stopBand.attenuationDb} dB at ${formatFrequency(stopBand.hz)}`;
  demand(
    stopBand.hz > 0 && stopBand.attenuationDb > 0 && Math.abs(omega) > 1,
    `${need} is no stop-band need. Give an attenuation above zero at a frequency outside ${formatBand(band)}.`,
  );
  const least = chebyshevOrder(rippleDb, omega, stopBand.attenuationDb);
  demand(
    least <= MAX_HAIRPINS,
    `${need} needs ${least} hairpins, and at most ${MAX_HAIRPINS} can be laid out. Ask for less, or further from the band.`,
  );
  demand(least <= (order ?? least), `${need} needs ${least} hairpins, not ${order}. Raise the order, or leave it out.`);
  return order ?? least;
}

export function targetOf(specification: Specification): Target {
  const { centreHz, bandwidthHz, substrate, stopBand } = specification;
  const fractionalBandwidth = bandwidthHz / centreHz;
  demand(
    centreHz >= 1e9 && centreHz <= 6e9,
    `A centre of ${formatFrequency(centreHz)} is out of range. Give 1 to 6 GHz, as in 2.45G.`,
  );
  demand(
    fractionalBandwidth >= 0.001 && fractionalBandwidth <= 0.3,
    `Hairpins cannot give a bandwidth of ${formatFrequency(bandwidthHz)} at ${formatFrequency(centreHz)}. Give ${formatBand({ startHz: 0.001 * centreHz, stopHz: 0.3 * centreHz })}.`,
  );
  demand(
    substrate.permittivity <= 18,
    `A permittivity of ${substrate.permittivity} is beyond the line models. Give at most 18.`,
  );
  const thickestMm = (0.15 * freeWavelengthMm(centreHz)) / Math.sqrt(substrate.permittivity);
  demand(
    substrate.height <= thickestMm,
    `A substrate ${substrate.height} mm high is too thick for hairpins at ${formatFrequency(centreHz)}. Give at most ${Math.floor(10 * thickestMm) / 10} mm.`,
  );
  const { overEtch = 0 } = specification;
  demand(
    Math.abs(overEtch) <= substrate.height / 4,
    `An over-etch of ${overEtch} mm is too much for lines on this substrate. Keep it within ${substrate.height / 4} mm.`,
  );
  const band = { startHz: centreHz - bandwidthHz / 2, stopHz: centreHz + bandwidthHz / 2 };
  const rippleDb = rippleOf(specification);
  const isStated = (specification.rippleDb ?? specification.returnLossDb) !== undefined;
  return {
    name: specification.name ?? `filtenna ${formatFrequency(centreHz)}`,
    centreHz,
    bandwidthHz,
    band,
    fractionalBandwidth,
    order: orderOf(specification, band, rippleDb),
    rippleDb,
    returnLossDb: returnLossOfRipple(rippleDb),
    tunedDb: isStated ? Number(returnLossOfRipple(rippleDb).toFixed(2)) : USUAL_TUNED_DB,
    stopBand,
    substrate,
    laminate: laminateOf(specification),
    overEtch,
    fixed: specification.fixed ?? {},
    limits: specification.limits ?? DEFAULT_LIMITS,
  };
}
