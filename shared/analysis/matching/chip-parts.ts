import { range } from 'd3-array';
import { complex, div, ONE, add, scale, type Complex } from '#base/math/complex.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { centreHz, type Band } from '#rf/frequency.ts';
import { chainOf, type Chain, type Place } from './ladder.ts';

export const PART_KINDS = ['L', 'C'] as const;
export type PartKind = (typeof PART_KINDS)[number];

/** A part that could be fitted. */
export interface ChipPart {
  readonly kind: PartKind;
  /** H or F. */
  readonly value: number;
  /** The name of the maker's model that describes it. */
  readonly model?: string;
  /** Where that model holds. */
  readonly span?: Band;
  /** With its value multiplied by `factor`. */
  chain(place: Place, hz: number, factor?: number): Chain;
}

export const VALUE_SERIES = ['E12', 'E24'] as const;
export type ValueSeries = (typeof VALUE_SERIES)[number];

const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

/** Round figures for 0402 parts: a multilayer RF inductor and a C0G capacitor. They are no one maker's. */
export const TYPICAL_0402 = {
  inductorQ: (hz: number): number => Math.min(60, Math.max(15, 32 * Math.sqrt(hz / 1e9))),
  inductorFarads: 0.08e-12,
  capacitorOhms: 0.25,
  capacitorHenries: 0.35e-9,
} as const;

const SMALLEST = { sold: { L: 1e-9, C: 0.22e-12 }, ideal: { L: 0.1e-9, C: 0.1e-12 } } as const;
/** Beyond these a part is as good as a short or an open. */
const USEFUL_OHMS = [0.3, 5000] as const;
/** Nearer to its self-resonance, a part's reactance depends more on its make than on its value. */
const RESONANCE_MARGIN = 1.2;

/** 5 %, but no finer than the smallest parts are sold: 0.1 nH and 0.05 pF. */
export const toleranceOf = ({ kind, value }: Pick<ChipPart, 'kind' | 'value'>): number =>
  Math.min(0.5, Math.max(0.05, (kind === 'L' ? 0.1e-9 : 0.05e-12) / value));

function impedanceOhms(kind: PartKind, value: number, hz: number, ideal: boolean): Complex {
  const omega = 2 * Math.PI * hz;
  const reactance = kind === 'L' ? omega * value : -1 / (omega * value);
  if (ideal) return complex(0, reactance);
  if (kind === 'C') return complex(TYPICAL_0402.capacitorOhms, reactance + omega * TYPICAL_0402.capacitorHenries);
  const winding = complex(reactance / TYPICAL_0402.inductorQ(hz), reactance);
  return div(ONE, add(div(ONE, winding), complex(0, omega * TYPICAL_0402.inductorFarads)));
}

function selfResonanceHz({ kind, value }: Pick<ChipPart, 'kind' | 'value'>): number {
  const stray = kind === 'L' ? TYPICAL_0402.inductorFarads : TYPICAL_0402.capacitorHenries;
  return 1 / (2 * Math.PI * Math.sqrt(value * stray));
}

export const chipPart = (kind: PartKind, value: number, ideal: boolean): ChipPart => ({
  kind,
  value,
  chain: (place, hz, factor = 1) =>
    chainOf(place, scale(impedanceOhms(kind, value * factor, hz, ideal), 1 / SYSTEM_OHMS)),
});

/** Every preferred value of one kind that is of use in the band. */
export function stockOf(kind: PartKind, band: Band, series: ValueSeries, ideal: boolean): ChipPart[] {
  const digits = E24.filter((_, index) => series === 'E24' || index % 2 === 0);
  return range(-14, -3)
    .flatMap((exponent) => digits.map((digit) => Number(`${digit}e${exponent}`)))
    .filter((value) => {
      const ohms = Math.abs(impedanceOhms(kind, value, centreHz(band), true).im);
      if (value < SMALLEST[ideal ? 'ideal' : 'sold'][kind] || ohms < USEFUL_OHMS[0] || ohms > USEFUL_OHMS[1])
        return false;
      return ideal || selfResonanceHz({ kind, value }) > RESONANCE_MARGIN * band.stopHz;
    })
    .map((value) => chipPart(kind, value, ideal));
}
