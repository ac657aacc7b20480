import { median } from 'd3-array';
import { abs, polar } from '#base/math/complex.ts';
import { quoted } from '#base/message-words.ts';
import type { Part } from './read-series.ts';
import { MAGNITUDES, reflectionOf, toRadians } from './recipes.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';

const ROWS_TRIED = 200;
/** In reflection. It allows for columns rounded to two or three digits. */
const AGREES = 0.02;
const CLEARLY_BETTER = 3;

/** A column headed only "Phase" is the angle of S11 to some instruments, and that of the impedance to others. */
export function settlePhases(parts: readonly Part[], ask: (cause: string) => never): Part[] {
  return parts.flatMap((phase): Part[] => {
    if (!phase.ownerless || (phase.quantity !== 'deg' && phase.quantity !== 'rad')) return [phase];
    const beside = (quantity: string): Part | undefined =>
      parts.find((part) => part.quantity === quantity && part.to === phase.to && part.from === phase.from);
    const [z, r, x] = ['z', 'r', 'x'].map(beside);
    const ohmsAt = z
      ? (row: number) => z.values[row]
      : r && x && ((row: number) => Math.hypot(r.values[row], x.values[row]));
    const noting = (doubt: string): Part => ({ ...phase, doubts: [...phase.doubts, `${quoted(phase.name)} ${doubt}`] });
    const ofImpedance = (): Part[] => [
      {
        ...noting('was read as the angle of the impedance, not of S11.'),
        quantity: `z${phase.quantity as 'deg' | 'rad'}`,
      },
    ];
    const previous = parts.find(({ index }) => index === phase.index - 1);
    const guessed = (): Part[] => [
      noting(`does not say whose phase it is, and was taken for that of S${phase.to}${phase.from}.`),
    ];
    if (!ohmsAt) return previous || phase.index <= parts[0].index ? [phase] : guessed();

    const [size, toMagnitude] =
      MAGNITUDES.map(([quantity, convert]) => [beside(quantity), convert] as const).find(([part]) => part) ?? [];
    if (!size || !toMagnitude) return z ? ofImpedance() : [];
    const step = Math.ceil(phase.values.length / ROWS_TRIED);
    const rows = Array.from({ length: Math.ceil(phase.values.length / step) }, (_, index) => index * step);
    const angleAt = (row: number): number => toRadians(phase, row);
    // A passive impedance keeps within 90 degrees.
    if (rows.filter((row) => Math.cos(angleAt(row)) < -0.2).length > rows.length / 10) return [phase];

    // Each reading predicts one column from the other.
    const squashed = (ohms: number): number => ohms / (ohms + SYSTEM_OHMS);
    const asImpedance =
      median(rows, (row) =>
        Math.abs(abs(reflectionOf(polar(ohmsAt(row), angleAt(row)))) - toMagnitude(size.values[row])),
      ) ?? NaN;
    const asReflection =
      median(rows, (row) => {
        const { re, im } = polar(toMagnitude(size.values[row]), angleAt(row));
        return (
          2 *
          Math.abs(squashed((SYSTEM_OHMS * Math.hypot(1 + re, im)) / Math.hypot(1 - re, im)) - squashed(ohmsAt(row)))
        );
      }) ?? NaN;
    if (asReflection < AGREES && asImpedance > CLEARLY_BETTER * asReflection) return [phase];
    if (r && x) return [];
    if (asImpedance < AGREES && asReflection > CLEARLY_BETTER * asImpedance) return ofImpedance();
    if (asImpedance < AGREES && asReflection < AGREES) return previous === z ? ofImpedance() : guessed();
    return ask(`${quoted(phase.name)} could be the angle of S11 or of the impedance.`);
  });
}
