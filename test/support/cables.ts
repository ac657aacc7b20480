import FFT from 'fft.js';
import { complexArray } from '#base/math/complex-array.ts';
import { add, complex, div, mul, ONE, polar } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { interpolate } from '#rf/resample.ts';
import { stepResponse } from '#rf/time-domain.ts';

/** A line with causal skin loss behind a 50 ohm lead. Times are there and back, and so is the loss, at 1 GHz. */
function reflection({ ohms, end, seconds, leadSeconds, lossDb }, hz: number) {
  const nepers = (lossDb / 8.686) * Math.sqrt(hz / 1e9);
  const far = polar(end * Math.exp(-nepers), -2 * Math.PI * hz * seconds - nepers);
  const r = complex((ohms - 50) / (ohms + 50));
  return mul(polar(1, -2 * Math.PI * hz * leadSeconds), div(add(r, far), add(ONE, mul(r, far))));
}

/** The step through the same window, from a noiseless sweep that starts at 0 Hz and has 16 times the points. */
function trueStep(cable, hz: Float64Array, seconds: Float64Array) {
  const stepHz = (hz[1] - hz[0]) / 16;
  const edgeHz = hz.at(-1)! + 16 * stepHz;
  const size = 2 ** Math.ceil(Math.log2((12 * edgeHz) / stepHz));
  const [spectrum, impulse] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  for (let k = 0; k * stepHz < edgeHz; k++) {
    const { re, im } = reflection(cable, k * stepHz);
    const weight = (1 + Math.cos((Math.PI * k * stepHz) / edgeHz)) / (k === 0 ? 2 : 1);
    spectrum.set([weight * re, weight * im], 2 * k);
  }
  new FFT(size).inverseTransform(impulse, spectrum);
  const early = size / 64;
  let total = 0;
  const step = new Float64Array(size / 8).map((_, n) => (total += impulse[2 * ((n - early + size) % size)]));
  return interpolate(
    step.map((_, n) => (n - early + 0.5) / (size * stepHz)),
    step,
    seconds,
  );
}

/** Random cables up to the whole range of random sweeps, each with its step response's doubt and worst error. */
export function randomCableSteps(count: number, seed: number, pointCounts = [101, 201, 401]) {
  const random = seededRandom(seed);
  const oneOf = (...values: number[]) => values[Math.floor(random.uniform() * values.length)];
  return Array.from({ length: count }, () => {
    const [points, stopHz] = [oneOf(...pointCounts), oneOf(900e6, 1.5e9, 3e9)];
    // At a multiple of half the step, a folded echo looks like a real one.
    const halves = Math.ceil(0.4 * points * random.uniform()) / 2;
    const startHz = oneOf(50e3, 1e6, 50e6, (stopHz * halves) / (halves + points - 1), 0.2 * stopHz * random.uniform());
    const hz = gridFrequencies({ startHz, stopHz, points });
    const share = oneOf(0.1, 0.45, 1) * random.uniform();
    const leadShare = oneOf(0, 0, 0.3 * random.uniform());
    const cable = {
      ohms: oneOf(50, 50, 50, 53, 75, 75, 93, 25),
      end: oneOf(1, 1, -1, 0.5, -0.2),
      seconds: (share * (1 - leadShare)) / (hz[1] - hz[0]),
      leadSeconds: (share * leadShare) / (hz[1] - hz[0]),
      lossDb: oneOf(0, 0.005, 0.02, 0.1) * ((1e9 * share) / (hz[1] - hz[0])),
    };
    const size = oneOf(0, 0.001, 0.003);
    const noise = () => complex(size * random.normal(), size * random.normal());
    const { seconds, values, doubt } = stepResponse(
      hz,
      complexArray(points, (k) => add(reflection(cable, hz[k]), noise())),
    );
    const exact = trueStep(cable, hz, seconds);
    const error = values.reduce((worst, value, n) => Math.max(worst, Math.abs(value - exact[n])), 0);
    return { ...cable, startHz, stopHz, points, share, noise: size, doubt, error };
  });
}
