import { max, median, quantile, range } from 'd3-array';
import { expect, test } from 'vitest';
import { measureGain } from '#analysis/gain/measure-gain.ts';
import { complex } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { concrete, sweepRange, trueGainDbi } from '#test/shared/analysis/gain/antenna-range.ts';

test('a known gain comes back within 0.3 dB from six distances over 60 random floors', () => {
  const errors = range(60).map((seed) => {
    const { uniform } = seededRandom(seed);
    const between = (low: number, high: number) => low + (high - low) * uniform();
    const [nearestM, stepM, offsetM, strength] = [
      between(0.5, 1.5),
      between(0.05, 0.35),
      between(0.5, 1.6),
      between(0.3, 1),
    ];
    const isTwin = seed % 2 === 0;
    const sweeps = sweepRange({
      distancesM: range(6).map((n) => Number((nearestM + n * stepM).toFixed(2))),
      surfaces: [{ offsetM, reflection: seed % 3 === 0 ? concrete : () => complex(-strength) }],
      ...(!isTwin && { otherField: () => complex(2) }),
      tapeErrorM: 0.005,
      noise: 2e-5,
      seed,
    });
    const { hz, realisedGainDbi } = measureGain({ sweeps, reference: isTwin ? undefined : 20 * Math.log10(2) });
    return max(hz, (at, n) => (trueGainDbi(at) > -4 ? Math.abs(realisedGainDbi[n] - trueGainDbi(at)) : 0))!;
  });
  const figures = [median(errors), quantile(errors, 0.9), max(errors)].map((db) => db!.toFixed(2));
  console.log(`Worst error within 10 dB of the peak, in dB: median, 90 % and largest ${figures.join(', ')}`);
  expect([...errors.entries()].filter(([, db]) => db > 0.3)).toEqual([]);
});
