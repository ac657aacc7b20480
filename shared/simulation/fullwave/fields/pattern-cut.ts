import type { PatternCut } from '../fullwave.ts';

const STEP_DEG = 3;
const POINTS = 360 / STEP_DEG;
const HALF_POWER_DB = 10 * Math.log10(2);

/** The main lobe's width between its half-power points, and between the first minima that lie below those. */
function beamwidths(db: Float64Array): Pick<PatternCut, 'halfPowerBeamwidthDeg' | 'firstNullBeamwidthDeg'> {
  const peak = db.indexOf(Math.max(...db));
  const level = db[peak] - HALF_POWER_DB;
  const sides = [-1, 1].map((side) => {
    const at = (steps: number): number => db[(peak + side * steps + 2 * POINTS) % POINTS];
    let steps = 1;
    while (steps < POINTS && at(steps) > level) steps++;
    if (steps === POINTS) return null;
    const halfPower = steps - (level - at(steps)) / (at(steps - 1) - at(steps));
    while (at(steps + 1) < at(steps)) steps++;
    return { halfPower, firstNull: steps };
  });
  const width = (key: 'halfPower' | 'firstNull'): number | null =>
    sides[0] && sides[1] && STEP_DEG * (sides[0][key] + sides[1][key]);
  return { halfPowerBeamwidthDeg: width('halfPower'), firstNullBeamwidthDeg: width('firstNull') };
}

/** From -180 to 180 degrees. `directivity` gives that many ratios, evenly around the circle from 0 degrees. */
export function patternCut(directivity: (count: number) => Float64Array): PatternCut {
  const ratios = directivity(POINTS);
  const degrees = Float64Array.from({ length: POINTS + 1 }, (_, index) => index * STEP_DEG - 180);
  const db = degrees.map((_, index) => 10 * Math.log10(Math.max(1e-10, ratios[(index + POINTS / 2) % POINTS])));
  // Rounded to 1/64 dB, which makes a stored result a third of the size.
  return { degrees, directivityDbi: db.map((value) => Math.round(value * 64) / 64), ...beamwidths(db) };
}
