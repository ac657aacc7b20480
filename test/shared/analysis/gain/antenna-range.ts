import type { GainSweep } from '#analysis/gain/gain.ts';
import { complexArray } from '#base/math/complex-array.ts';
import { abs, add, complex, div, mul, ONE, polar, scale, sqrt, sub, type Complex } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { C0 } from '#rf/constants.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { createNetwork } from '#rf/network.ts';

export const RANGE_HZ = gridFrequencies({ startHz: 2.2e9, stopHz: 2.7e9, points: 201 });
export const SIX_DISTANCES_M = [0.8, 1, 1.2, 1.4, 1.6, 1.8];

/** The field gain of a 6 dBi antenna behind a third-order Butterworth filter 90 MHz wide, which rings for some 40 ns. */
export function filtennaField(hz: number) {
  const s = complex(0, (hz / 2.44e9 - 2.44e9 / hz) * (2440 / 90));
  return div(complex(10 ** (6 / 20)), mul(add(s, ONE), add(add(mul(s, s), s), ONE)));
}

export const trueGainDbi = (hz: number) => 20 * Math.log10(abs(filtennaField(hz)));

/** Fresnel's coefficient of concrete, for a field parallel to it, under a beam that weakens away from the path. */
export function concrete(cosine: number) {
  const sine = complex(Math.sqrt(1 - cosine ** 2));
  const root = sqrt(complex(6 - cosine ** 2, -0.6));
  return scale(div(sub(sine, root), add(sine, root)), 0.4 + 0.6 * cosine);
}

export interface Room {
  hz?: Float64Array;
  distancesM?: number[];
  surfaces?: { offsetM: number; reflection: (cosine: number) => Complex }[];
  /** Of the other antenna. Default: a twin. */
  otherField?: (hz: number) => Complex;
  tapeErrorM?: number;
  noise?: number;
  leakage?: number;
  seed?: number;
}

export function sweepRange(room: Room = {}): GainSweep[] {
  const { hz = RANGE_HZ, distancesM = SIX_DISTANCES_M, surfaces = [], otherField = filtennaField } = room;
  const { tapeErrorM = 0, noise = 0, leakage = 0, seed = 1 } = room;
  const { normal } = seededRandom(seed);
  return distancesM.map((distanceM) => {
    const trueM = distanceM + tapeErrorM * normal();
    const s21 = complexArray(hz.length, (n) => {
      const k = (2 * Math.PI * hz[n]) / C0;
      const ray = (pathM: number) => polar(1 / (2 * k * pathM), -k * pathM);
      const rays = surfaces.reduce((sum, { offsetM, reflection }) => {
        const pathM = Math.hypot(trueM, 2 * offsetM);
        return add(sum, mul(reflection(trueM / pathM), ray(pathM)));
      }, ray(trueM));
      const signal = mul(mul(filtennaField(hz[n]), otherField(hz[n])), rays);
      return add(signal, complex(leakage + noise * normal(), noise * normal()));
    });
    const origin = {
      kind: 'measured',
      label: `${distanceM} m`,
      calibration: 'bench (short-open-load, through response)',
    } as const;
    return { distanceM, network: createNetwork(hz, [null, null, s21, null], origin) };
  });
}
