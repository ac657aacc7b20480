import { abs, abs2, sub, type Complex } from '#base/math/complex.ts';
import { ETA0, SYSTEM_OHMS } from '#rf/constants.ts';
import { gridFrequencies, type Band } from '#rf/frequency.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { scatteringWith, type PortRecord } from './port-record.ts';
import { pulseSpectrum } from './pulse.ts';
import { ringingStrength, transformAt, type Transform } from './ring-down.ts';

const CHECK_POINTS = 161;
/** Limits on S, of which one pair must hold. The true error is up to forty times below the estimate. */
const [CLOSE, STILL] = [
  { estimate: 2e-3, change: 2e-3 },
  { estimate: 1e-2, change: 5e-4 },
];
const PASSIVITY_SLACK = 0.01;
/** While the worst frequency is this uncertain, the others are not worth a look. */
const FAR_FROM_SETTLED = 0.1;

export interface Settling {
  readonly settled: boolean;
  /** The error estimate over its limit. */
  readonly excess: number;
}

/**
 * Returns a judge of successive records. A curve that holds still is not enough, as it does so before an echo arrives.
 * By reciprocity, the error in S is the overlap of the unexplained field with the board's own field at that frequency,
 * and that must be small too.
 */
export function settlingJudge(band: Band): (record: PortRecord, products: readonly Float64Array[]) => Settling {
  const omegas = gridFrequencies({ ...band, points: CHECK_POINTS }).map(radiansPerMm);
  let earlier: Complex[][] = [];
  let worstOmega: number | undefined;
  return (record, products) => {
    function errorWith(transform: Transform, omega: number): number {
      const overlap = transform.leftOver * ringingStrength(transform, products);
      return (4 * (SYSTEM_OHMS / ETA0) * overlap) / abs2(pulseSpectrum(record.pulse, omega));
    }
    const lastWorst = worstOmega === undefined ? 0 : errorWith(transformAt(record.ringDown, worstOmega), worstOmega);
    if (lastWorst > FAR_FROM_SETTLED) {
      earlier = [];
      return { settled: false, excess: lastWorst / STILL.estimate };
    }
    let [estimate, change, power] = [0, 0, 0];
    omegas.forEach((omega, point) => {
      const transform = transformAt(record.ringDown, omega);
      const error = errorWith(transform, omega);
      if (error > estimate) worstOmega = omega;
      estimate = Math.max(estimate, error);
      const waves = scatteringWith(record, transform, omega);
      change = Math.max(
        change,
        ...waves.map((wave, port) => (earlier[point] ? abs(sub(wave, earlier[point][port])) : Infinity)),
      );
      power = Math.max(
        power,
        waves.reduce((sum, wave) => sum + abs2(wave), 0),
      );
      earlier[point] = waves;
    });
    return {
      settled:
        [CLOSE, STILL].some((limit) => estimate < limit.estimate && change < limit.change) &&
        power < 1 + PASSIVITY_SLACK,
      excess: estimate / STILL.estimate,
    };
  };
}
