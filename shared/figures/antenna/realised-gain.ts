import type { FullWaveFields } from '#simulation/fullwave/fullwave.ts';
import { magnitudes } from '#base/math/complex-array.ts';
import { s11, type Network } from '#rf/network.ts';
import { interpolate } from '#rf/resample.ts';

const LEAST_ACCEPTED = 1e-6;

/**
 * Realised gain in dBi at each of the network's frequencies. The far field is solved at a few frequencies only, too few
 * to show a filter's ripple, but the ripple is mismatch, which S11 gives at every point. Only the gain is interpolated.
 */
export function realisedGainDbi({ samples }: FullWaveFields, network: Network): Float64Array {
  const gainDbi = interpolate(
    Float64Array.from(samples, ({ hz }) => hz),
    Float64Array.from(samples, ({ gainDbi }) => gainDbi),
    network.hz,
  );
  return magnitudes(s11(network)).map(
    (reflection, point) => gainDbi[point] + 10 * Math.log10(Math.max(LEAST_ACCEPTED, 1 - reflection ** 2)),
  );
}
