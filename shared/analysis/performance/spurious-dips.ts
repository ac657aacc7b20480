import { magnitudes } from '#base/math/complex-array.ts';
import { toDb } from '#rf/decibel.ts';
import { centreHz, formatFrequency, type Band } from '#rf/frequency.ts';
import { s11, type Network } from '#rf/network.ts';

export interface SpuriousDip {
  readonly hz: number;
  readonly returnLossDb: number;
}

/** The pass band has ended where less than this share of the power gets in. */
const SKIRT_ACCEPTANCE = 0.3;
/** A dip counts when it lets in this much more than the skirt before it. */
const LEAST_RISE = 0.25;

/** The deepest place on each side where a filter lets power in again, beyond its skirt. */
export function spuriousDips(network: Network, band: Band): SpuriousDip[] {
  const reflection = magnitudes(s11(network));
  const points = [...reflection].map((magnitude, point) => ({ hz: network.hz[point], magnitude }));
  const outwards = [
    points.filter(({ hz }) => hz < band.startHz).reverse(),
    points.filter(({ hz }) => hz > band.stopHz),
  ];
  return outwards.flatMap((side) => {
    let [floor, rise] = [1, LEAST_RISE];
    let dip: SpuriousDip[] = [];
    for (const { hz, magnitude } of side) {
      const accepted = 1 - magnitude ** 2;
      floor = Math.min(floor, accepted);
      if (floor > SKIRT_ACCEPTANCE || accepted - floor <= rise) continue;
      [rise, dip] = [accepted - floor, [{ hz, returnLossDb: -toDb(magnitude) }]];
    }
    return dip;
  });
}

export const dipWarning = ({ hz, returnLossDb }: SpuriousDip, band: Band): string =>
  `There is a spurious dip of ${returnLossDb.toFixed(1)} dB at ${formatFrequency(hz, 0)}, ${hz < centreHz(band) ? 'below' : 'above'} the band, where the board rejects less. If that matters, change the length of the antenna line or its stubs, and optimise again.`;
