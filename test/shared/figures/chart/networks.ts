import { complexArray } from '#base/math/complex-array.ts';
import { complex, div, type Complex } from '#base/math/complex.ts';
import { DEFAULT_GRID, gridFrequencies } from '#rf/frequency.ts';
import { createNetwork, type Origin } from '#rf/network.ts';

export function onePort(reflectionAt: (hz: number) => Complex, origin: Partial<Origin> = {}, grid = DEFAULT_GRID) {
  const hz = gridFrequencies(grid);
  const s11 = complexArray(hz.length, (index) => reflectionAt(hz[index]));
  return createNetwork(hz, [s11], { kind: 'imported', label: 'trace', ...origin });
}

/** A matched series resonator. Its |S11| is -10 dB at `centreHz` ± `widthHz` / 3. */
export const resonance = (centreHz: number, widthHz: number, origin?: Partial<Origin>) =>
  onePort((hz) => div(complex(0, (hz - centreHz) / widthHz), complex(1, (hz - centreHz) / widthHz)), origin);
