import { z } from 'zod';
import { UserError } from '#base/user-error.ts';

export interface Band {
  readonly startHz: number;
  readonly stopHz: number;
}

export interface Grid extends Band {
  readonly points: number;
}

export const ISM_BAND: Band = { startHz: 2400e6, stopHz: 2483.5e6 };
export const DEFAULT_GRID: Grid = { startHz: 2.2e9, stopHz: 2.7e9, points: 501 };
export const MAX_GRID_POINTS = 1_000_001;

export const bandSchema = z.object({ startHz: z.number().nonnegative(), stopHz: z.number().positive() });
export const gridSchema = bandSchema.extend({ points: z.number().int() });

export const centreHz = (band: Band): number => (band.startHz + band.stopHz) / 2;

const EXPONENTS: Record<string, number> = { k: 3, m: 6, g: 9 };

/** Reads `2.45G`, `2450 MHz`, `2,45 GHz` or `2.45e9`. A bare number is in Hz. */
export function parseFrequency(text: string): number {
  const match = /^(\d+[.,]?\d*|[.,]\d+)(?:e([+-]?\d+))?\s*([kmg])?(?:hz)?$/.exec(text.trim().toLowerCase());
  // "2,450 MHz" is a thousands separator to some people and a decimal comma to others.
  const ambiguous = match !== null && /^[1-9]\d{0,2},\d{3}$/.test(match[1]) && match[3] !== 'g';
  // Shifting the decimal exponent keeps 2.01G an exact integer, which multiplying would not.
  const hz = match
    ? Number(`${match[1].replace(',', '.')}e${Number(match[2] ?? 0) + (EXPONENTS[match[3]] ?? 0)}`)
    : NaN;
  if (ambiguous || !Number.isFinite(hz)) {
    throw new UserError('frequency.syntax', `"${text}" is not a clear frequency. Type it as 2.45G, 2450MHz or 2.45e9.`);
  }
  return hz;
}

/** MHz throughout the RF range, so that neighbouring figures compare at a glance. */
export function formatFrequency(hz: number, decimals = 1): string {
  const size = Math.abs(hz);
  const [unit, divisor] = size === 0 || size >= 1e6 ? ['MHz', 1e6] : size >= 1e3 ? ['kHz', 1e3] : ['Hz', 1];
  return `${Number((hz / divisor).toFixed(decimals))} ${unit}`;
}

export function formatBand({ startHz, stopHz }: Band): string {
  const [start, stop] = [formatFrequency(startHz), formatFrequency(stopHz)];
  return start.endsWith('MHz') ? `${start.slice(0, -4)}–${stop}` : `${start}–${stop}`;
}

export function checkGrid({ startHz, stopHz, points }: Grid): void {
  if (!(startHz > 0 && stopHz > startHz)) {
    throw new UserError(
      'grid.span',
      `The span runs from ${formatFrequency(startHz)} to ${formatFrequency(stopHz)}. Give a start above zero and a stop above the start.`,
    );
  }
  if (!Number.isInteger(points) || points < 2 || points > MAX_GRID_POINTS) {
    throw new UserError(
      'grid.points',
      `${points} points cannot be swept. Give a whole number from 2 to ${MAX_GRID_POINTS}.`,
    );
  }
}

export function gridFrequencies(grid: Grid): Float64Array {
  checkGrid(grid);
  const { startHz, stopHz, points } = grid;
  return Float64Array.from({ length: points }, (_, index) => startHz + ((stopHz - startHz) * index) / (points - 1));
}
