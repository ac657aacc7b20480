import { PROCESS_PARAMETERS } from '#board/filtenna/parameters.ts';
import type { Cause } from '../diagnosis/process.ts';
import { fixed } from './numbers.ts';

export const CAUSE_NAMES: Record<Cause, string> = {
  permittivity: 'substrate permittivity',
  height: 'substrate height',
  lossTangent: 'loss tangent',
  overEtch: 'over-etch',
};

const withUnit = (cause: Cause, text: string): string => `${text} ${PROCESS_PARAMETERS[cause].unit}`.trim();

export const formatValue = (cause: Cause, value: number): string => withUnit(cause, `${Number(value.toPrecision(4))}`);

/** "3.08 ± 0.02": to the uncertainty's first figure, or its second when the first is a one. */
export function formatEstimate(cause: Cause, value: number, sigma: number): string {
  const decimals = Math.min(6, Math.max(0, -Math.floor(Math.log10(sigma / 1.5))));
  return withUnit(cause, `${fixed(value, decimals)} ± ${fixed(sigma, decimals)}`);
}
