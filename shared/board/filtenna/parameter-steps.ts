import { roundMm } from '../geometry/shape.ts';
import { stretchRange } from '../pcb/stretch.ts';
import { isImported, parameterValue, stretchesOf, type Board } from './board.ts';
import { stretchedLengthMm } from './mark-stretch.ts';
import { isStretchName, parameterInfo, type ParameterName } from './parameters.ts';

const FINE_STEPS: Partial<Record<ParameterName, number>> = {
  lossTangent: 0.0001,
  copperThickness: 0.005,
  overEtch: 0.005,
  maskThickness: 0.005,
  roughness: 0.0001,
};

/** The change that one key press makes. */
export const stepOf = (name: ParameterName, value: number): number =>
  FINE_STEPS[name] ?? (Math.abs(value) >= 5 || isStretchName(name) ? 0.05 : 0.01);

/** A range around the present value that shows what the parameter does: narrow for those that set a resonance. */
export function usefulRange(board: Board, name: ParameterName): [number, number] {
  const value = parameterValue(board, name);
  const step = stepOf(name, value);
  const stretch = stretchesOf(board).find((one) => one.name === name);
  if (stretch && isImported(board)) {
    const [least, most] = stretchRange(board.pcb, stretchesOf(board), name);
    const reach = 2 * step * Math.max(3, Math.round((0.04 * stretchedLengthMm(board, stretch)) / (2 * step)));
    return [Math.max(least, roundMm(value - reach)), Math.min(most, roundMm(value + reach))];
  }
  const setsResonance = ['patchY1', 'resX1', 'permittivity'].includes(name);
  const least = name in FINE_STEPS ? 10 * step : parameterInfo(name).range === 'positive' ? 4 * step : 0.6;
  const reach = 2 * step * Math.round(Math.max(least, (setsResonance ? 0.03 : 0.3) * Math.abs(value)) / (2 * step));
  const floor = { any: -Infinity, optional: 0, positive: Math.min(value, step) }[parameterInfo(name).range];
  const tidy = (end: number): number => Number(end.toFixed(6));
  return [tidy(Math.max(name === 'permittivity' ? 1 : floor, value - reach)), tidy(value + reach)];
}

/** Evenly spaced values for a family of curves. */
export const sweptValues = (from: number, to: number, count: number): number[] => [
  ...new Set(
    Array.from({ length: count }, (_, index) => Number((from + ((to - from) * index) / (count - 1)).toPrecision(6))),
  ),
];
