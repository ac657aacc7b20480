import type { ComplexArray } from '#base/math/complex-array.ts';
import { add, scale, ZERO } from '#base/math/complex.ts';
import { mapMatrices } from '#rf/map-matrices.ts';
import { refusal, type Reading } from '../reading.ts';
import type { Keyword } from './scan-touchstone.ts';

/** One row of a mixed-mode matrix. */
export interface Mode {
  /** Each port's share of the mode's wave. */
  readonly shares: readonly number[];
  readonly ohms: number;
}

/** Reads `D1,2 C1,2 S3`. A differential mode sees twice its ports' reference, and a common mode half. */
export function readModes({ value, line }: Keyword, ohms: readonly number[], reading: Reading): Mode[] {
  const modes = [...value.toUpperCase().matchAll(/([SDC])(\d+)(?:,(\d+))?/g)].map(([, kind, first, second]) => {
    const [plus, minus] = [Number(first) - 1, Number(second) - 1];
    const share = (port: number): number => (port === plus ? 1 : port !== minus ? 0 : kind === 'D' ? -1 : 1);
    return {
      shares: ohms.map((_, port) => share(port) * (kind === 'S' ? 1 : Math.SQRT1_2)),
      ohms: ohms[plus] * (kind === 'D' ? 2 : kind === 'C' ? 0.5 : 1),
    };
  });
  const overlap = (a: number, b: number): number => modes.reduce((sum, { shares }) => sum + shares[a] * shares[b], 0);
  const complete =
    modes.length === ohms.length &&
    ohms.every((_, a) => ohms.every((_, b) => Math.abs(overlap(a, b) - Number(a === b)) < 1e-9));
  if (!complete)
    throw refusal(
      reading,
      'keyword',
      '[Mixed-Mode Order] does not describe every port once. Export single-ended data instead.',
      line,
    );
  reading.warnings.add('The file holds differential and common-mode data, which was converted to single-ended ports.');
  return modes;
}

/** S = Mᵀ S' M, where the rows of M are the modes' shares (Bockelman and Eisenstadt, IEEE Trans. MTT 43, 1995). */
export const toSingleEnded = (
  parameters: readonly (ComplexArray | null)[],
  points: number,
  modes: readonly Mode[],
): ComplexArray[] =>
  mapMatrices(parameters, points, (mixed) => {
    const right = mixed.map((row) =>
      modes.map((_, port) => row.reduce((sum, value, mode) => add(sum, scale(value, modes[mode].shares[port])), ZERO)),
    );
    return modes.map((_, to) =>
      modes.map((_, from) =>
        right.reduce((sum, row, mode) => add(sum, scale(row[from], modes[mode].shares[to])), ZERO),
      ),
    );
  });
