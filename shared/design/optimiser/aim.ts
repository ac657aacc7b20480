// What the search steers by. A tolerance mostly slides the response, so a design that survives the tolerances is one
// that holds its limit over a wider band, and has some depth to spare inside it.
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { CAUSES, COVERED_SIGMAS, processOf, usualTolerances, type Process } from '#analysis/diagnosis/process.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import { centreHz, type Band } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { guidedWavelengthMm, microstrip } from '#simulation/microstrip/line.ts';
import { openEndMm } from '#simulation/microstrip/open-end.ts';
import type { TuningSpecification } from './tuning-specification.ts';

export interface Aim {
  /** The band with its guards, and the return loss wanted over it. */
  readonly band: Band;
  readonly db: number;
  /** How far beyond each edge of the stated band the boards' scatter is allowed for. */
  readonly scatterHz: number;
  readonly stated: Band;
  /** Out there, so much less return loss will do. */
  readonly reliefDb: number;
}

/** Tolerances also change the response's shape, by about so much in the band and at the edges of the scatter. */
const [SPARE_IN_BAND_DB, SPARE_AT_EDGES_DB] = [3.5, 1];

export const widened = ({ startHz, stopHz }: Band, hz: number): Band => ({
  startHz: startHz - hz,
  stopHz: stopHz + hz,
});

/** One standard deviation of the resonators' frequency, as a share of it, by the line model. */
function frequencyScatter(design: Design): number {
  const [hz, nominal, tolerances] = [centreHz(design.band), processOf(design), usualTolerances(design)];
  const drawnMm = dimension(design, design.topology === 'patch' ? 'patchX1' : 'resW');
  const resonantMm = ({ overEtch, ...laminate }: Process): number => {
    const [substrate, width] = [{ ...design.substrate, ...laminate }, Math.max(drawnMm / 10, drawnMm - 2 * overEtch)];
    const halfWave = guidedWavelengthMm(microstrip(substrate, width, hz), hz) / 2;
    return halfWave - 2 * openEndMm(substrate, width, hz) + 2 * overEtch;
  };
  const slides = CAUSES.map((cause) =>
    Math.log(resonantMm({ ...nominal, [cause]: nominal[cause] + tolerances[cause] / 2 }) / resonantMm(nominal)),
  );
  return Math.hypot(...slides);
}

/** The return loss that a board made to tolerance must hold. */
export const yieldLimitDb = ({ returnLossDb, yieldLimitDb: limit }: TuningSpecification): number =>
  Math.min(returnLossDb, limit);

export function aimOf(design: Design, specification: TuningSpecification): Aim {
  const { band: stated } = design;
  const { returnLossDb, marginDb, guardShare, forYield } = specification;
  const band = widened(stated, guardShare * centreHz(stated));
  if (!forYield) return { band, stated, db: returnLossDb + marginDb, scatterHz: 0, reliefDb: 0 };
  const limitDb = yieldLimitDb(specification);
  const db = Math.max(returnLossDb + marginDb, limitDb + SPARE_IN_BAND_DB);
  // Beyond twice its width it would no longer be the filter that was asked for.
  const scatterHz = Math.min(
    COVERED_SIGMAS * frequencyScatter(design) * centreHz(stated),
    (stated.stopHz - stated.startHz) / 2,
  );
  return { band, stated, db, scatterHz, reliefDb: db - limitDb - SPARE_AT_EDGES_DB };
}

export const allowsForScatter = ({ band, stated, scatterHz }: Aim): boolean => stated.stopHz + scatterHz > band.stopHz;

/** For a board that cannot have both its return loss and the whole allowance. */
export const narrowed = (aim: Aim): Aim => ({ ...aim, scatterHz: 0.55 * aim.scatterHz });

/** To be compared with `aim.db`. */
export const scoreDb = (network: Network, { band, stated, scatterHz, reliefDb }: Aim): number =>
  Math.min(
    worstReturnLossDb(network, band) ?? 0,
    (worstReturnLossDb(network, widened(stated, scatterHz)) ?? 0) + reliefDb,
  );
