import { PROCESS_PARAMETERS } from '#board/filtenna/parameters.ts';
import type { Cause } from '../diagnosis/process.ts';
import { fixed } from './numbers.ts';

/** Something that a diagnosis fits. A `share` is of the value that was designed. */
export interface Quantity {
  readonly name: string;
  readonly label: string;
  readonly unit: '' | 'mm' | 'H' | 'F' | 'share';
}

export const CAUSE_NAMES: Record<Cause, string> = {
  permittivity: 'substrate permittivity',
  height: 'substrate height',
  lossTangent: 'loss tangent',
  overEtch: 'over-etch',
};

const NOUNS: Partial<Record<string, string>> = {
  ...CAUSE_NAMES,
  maskThickness: 'mask thickness',
  inductors: 'the inductors',
  capacitors: 'the capacitors',
};

export const nounOf = ({ name, label }: Quantity): string => NOUNS[name] ?? label;

const SHOWN_IN: Record<Quantity['unit'], readonly [string, number]> = {
  '': ['', 1],
  mm: [' mm', 1],
  H: [' nH', 1e9],
  F: [' pF', 1e12],
  share: [' %', 100],
};

export function formatIn(unit: Quantity['unit'], value: number): string {
  const [suffix, factor] = SHOWN_IN[unit];
  return `${Number((factor * value).toPrecision(4))}${suffix}`;
}

export const formatValue = (cause: Cause, value: number): string => formatIn(PROCESS_PARAMETERS[cause].unit, value);

/** "3.08 ± 0.02": to the uncertainty's first figure, or its second when the first is a one. */
export function formatEstimate(unit: Quantity['unit'], value: number, sigma: number): string {
  const [suffix, factor] = SHOWN_IN[unit];
  const decimals = Math.min(6, Math.max(0, -Math.floor(Math.log10((factor * sigma) / 1.5))));
  return `${fixed(factor * value, decimals)} ± ${fixed(factor * sigma, decimals)}${suffix}`;
}
