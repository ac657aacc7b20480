import { least, max, mean, min } from 'd3-array';
import { centreHz, formatFrequency, type Band } from '#rf/frequency.ts';
import type { FieldSample, FullWaveFields } from '#simulation/fullwave/fullwave.ts';
import { fixed } from '../wording/numbers.ts';

/** What an antenna does with the power that it accepts, from a full-wave run. */
export interface Radiation {
  /** Radiated over accepted power, from 0 to 1, as a mean over the band. */
  readonly efficiency: number;
  /** Radiated over incident power, likewise. */
  readonly totalEfficiency: number;
  /** Realised, over the band, in the best direction. */
  readonly gainDbi: { readonly least: number; readonly most: number };
  /** Its mean straight out of the board's top. A short or narrow ground can tilt the beam far from there. */
  readonly broadsideGainDbi: number;
  /** How far the realised gain lies under its mean in the band, on each side. */
  readonly rejection: readonly { readonly hz: number; readonly db: number }[];
}

/** 2.1 and 2.8 GHz for the 2.4 GHz band, or the ends of a narrower run. */
const REJECTION_SHARE = 0.14;
export const LEAST_EFFICIENCY = 0.4;

export function radiationOf({ samples }: Pick<FullWaveFields, 'samples'>, band: Band): Radiation {
  const nearest = (hz: number): FieldSample => least(samples, (sample) => Math.abs(sample.hz - hz))!;
  const [first, last] = [nearest(band.startHz).hz, nearest(band.stopHz).hz];
  const inBand = samples.filter(({ hz }) => hz >= first && hz <= last);
  const gains = inBand.map((sample) => sample.realisedGainDbi);
  const radiated = ({ realisedGainDbi, directivityDbi }: FieldSample): number =>
    10 ** ((realisedGainDbi - directivityDbi) / 10);
  const broadside = ({ realisedGainDbi, directivityDbi, ePlane }: FieldSample): number =>
    realisedGainDbi - directivityDbi + ePlane.directivityDbi[ePlane.degrees.indexOf(0)];
  const totalEfficiency = Math.min(1, mean(inBand, radiated)!);
  const accepted = mean(inBand, (sample) => 10 ** ((sample.realisedGainDbi - sample.gainDbi) / 10))!;
  return {
    efficiency: Math.min(1, totalEfficiency / accepted),
    totalEfficiency,
    gainDbi: { least: min(gains)!, most: max(gains)! },
    broadsideGainDbi: mean(inBand, broadside)!,
    rejection: [-REJECTION_SHARE, REJECTION_SHARE]
      .map((share) => nearest((1 + share) * centreHz(band)))
      .filter((sample) => !inBand.includes(sample))
      .map(({ hz, realisedGainDbi }) => ({ hz, db: mean(gains)! - realisedGainDbi })),
  };
}

/** Rounded down, so that a miss never reads as the figure asked for. */
export const formatShare = (share: number): string => `${Math.floor(100 * share + 1e-9)} %`;

const TILTED_DB = 1;

export function formatGain({ gainDbi, broadsideGainDbi }: Radiation): string {
  const tilt =
    broadsideGainDbi < (gainDbi.least + gainDbi.most) / 2 - TILTED_DB
      ? `, but ${fixed(broadsideGainDbi, 1)} at broadside`
      : '';
  return `${fixed(gainDbi.least, 1)} to ${fixed(gainDbi.most, 1)} dBi${tilt}`;
}

export const formatRejection = ({ rejection }: Radiation): string =>
  rejection.map(({ hz, db }) => `${fixed(db, 0)} dB at ${formatFrequency(hz, 0)}`).join(', ');
