import { UNUSED, type Dialect } from './dialect.ts';

/** The first that matches the "Format" line wins. */
const FORMATS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/r ?\+ ?jx/i, ['resistance (ohm)', 'reactance (ohm)']],
  [/log.*phase/i, ['(dB)', '(deg)']],
  [/lin.*phase/i, ['(linear)', '(deg)']],
  [/real.*imag/i, ['real', 'imaginary']],
  [/^log ?mag/i, ['(dB)']],
  [/^lin(ear)? ?mag/i, ['(linear)']],
  [/^v?swr/i, ['VSWR']],
  [/^phase/i, ['(deg)']],
];

/** A Siglent SVA heads its columns "Formatted Data", and states the parameter and the format further up. */
export const siglent: Dialect = {
  heading(above, width) {
    const setting = (pattern: RegExp): string | undefined =>
      above.map((line) => pattern.exec(line.replaceAll('"', '').trim())?.[1]).findLast(Boolean);
    const parameter = setting(/^Meas Type[\s,;|]+(S\d\d)\b/i);
    const format = setting(/^Format[\s,;|]+(.*)$/i) ?? '';
    const parts = FORMATS.find(([pattern]) => pattern.test(format))?.[1];
    if (!parameter || !parts) return undefined;
    const names = ['Frequency (Hz)', ...parts.map((part) => `${parameter} ${part}`)];
    return Array.from({ length: Math.max(width, names.length) }, (_, index) => names[index] ?? UNUSED);
  },
};
