import { median, range } from 'd3-array';
import { stockOf, PART_KINDS } from '#analysis/matching/chip-parts.ts';
import { findMatch } from '#analysis/matching/find-match.ts';
import { loadState, PLACES, powerNeeded, through, type State } from '#analysis/matching/ladder.ts';
import { at } from '#base/math/complex-array.ts';
import { s11 } from '#rf/network.ts';
import { resonator } from '#test/shared/analysis/matching/loads.ts';

const band = { startHz: 2400e6, stopHz: 2484e6 };
const measured = resonator(
  { ohms: 18, q: 20, centreHz: 2.52e9, delayPs: 70 },
  { startHz: 2.2e9, stopHz: 2.7e9, points: 501 },
);

function timed<T>(work: () => T) {
  const start = performance.now();
  return { result: work(), ms: performance.now() - start };
}

/** Every E12 ladder of three ideal parts, each given up at its first point that is worse than the best so far. */
function bruteForceDb() {
  const points = range(measured.hz.length).filter(
    (n) => measured.hz[n] >= band.startHz && measured.hz[n] <= band.stopHz,
  );
  const rungs = PART_KINDS.flatMap((kind) => stockOf(kind, band, 'E12', true)).flatMap((part) =>
    PLACES.map((place) => points.map((n) => part.chain(place, measured.hz[n]))),
  );
  let least = Infinity;
  const behind = (states: State[]) => rungs.map((chains) => states.map((state, n) => through(chains[n], state)));
  for (const one of behind(points.map((n) => loadState(at(s11(measured), n)))))
    for (const two of behind(one))
      for (const chains of rungs) {
        let most = 0;
        for (let n = 0; n < two.length && most < least; n++)
          most = Math.max(most, powerNeeded(through(chains[n], two[n])));
        least = Math.min(least, most);
      }
  return -10 * Math.log10(1 - 1 / least);
}

const brute = timed(bruteForceDb);
console.log(`brute force over E12, ideal parts: ${brute.result.toFixed(2)} dB in ${brute.ms.toFixed(0)} ms`);
for (const [what, options] of [
  ['E12, ideal parts', { ideal: true }],
  ['E12, real parts', {}],
  ['E24, real parts', { series: 'E24' }],
] as const) {
  const runs = range(5).map(() => timed(() => findMatch({ measured, band, ...options })));
  const ms = median(runs, (run) => run.ms)!;
  console.log(
    `${what}, with limit and spread (under 1000 ms): ${runs[0].result.returnLossDb.toFixed(2)} dB in ${ms.toFixed(0)} ms, first ${runs[0].ms.toFixed(0)} ms, ${(brute.ms / ms).toFixed(1)} times as fast`,
  );
}
