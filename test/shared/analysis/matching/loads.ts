import { complexArray } from '#base/math/complex-array.ts';
import { complex, div, mul, polar } from '#base/math/complex.ts';
import { gridFrequencies, type Grid } from '#rf/frequency.ts';
import { createNetwork } from '#rf/network.ts';

export interface Resonator {
  ohms: number;
  q: number;
  centreHz: number;
  /** One way, of a 50 ohm line in front. */
  delayPs?: number;
}

/** A series RLC circuit. */
export function resonator(
  { ohms, q, centreHz, delayPs = 0 }: Resonator,
  grid: Grid = { startHz: 2.2e9, stopHz: 2.7e9, points: 101 },
) {
  const hz = gridFrequencies(grid);
  const s11 = complexArray(hz.length, (n) => {
    const reactance = ohms * q * (hz[n] / centreHz - centreHz / hz[n]);
    return mul(
      div(complex(ohms - 50, reactance), complex(ohms + 50, reactance)),
      polar(1, -4e-12 * Math.PI * hz[n] * delayPs),
    );
  });
  return createNetwork(hz, [s11], { kind: 'measured', label: 'antenna' });
}
