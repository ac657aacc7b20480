// What lies between two antennas in a room: the direct ray, and an image in each flat surface beside the path.
import { complexZeros, type ComplexArray } from '#base/math/complex-array.ts';

/** An echo's strength is a sum of these terms: a constant, two in its angle, and one in frequency. Each is complex. */
const TERMS = 4;
export const NUMBERS_PER_SURFACE = 1 + 2 * TERMS;

export interface Range {
  /** Radians per metre at each frequency. */
  readonly wavenumbers: Float64Array;
  /** As stated. */
  readonly distancesM: readonly number[];
  /** The distance and the wavenumber about which an echo's terms are taken. */
  readonly middleM: number;
  readonly centreWavenumber: number;
}

/**
 * The unknowns in one vector: each distance's error in metres, then for each surface its distance from the path in
 * metres and its terms. The terms hold the echo's phase at the middle distance, so that the two do not pull on each other.
 */
export type Room = Float64Array;

export const surfacesOf = ({ distancesM }: Range, room: Room): Float64Array[] =>
  Array.from({ length: (room.length - distancesM.length) / NUMBERS_PER_SURFACE }, (_, surface) => {
    const start = distancesM.length + surface * NUMBERS_PER_SURFACE;
    return room.subarray(start, start + NUMBERS_PER_SURFACE);
  });

/** At each distance and frequency, all the rays together over a direct ray of the stated length. */
export function roomResponse(range: Range, room: Room): ComplexArray[] {
  const { wavenumbers, distancesM, middleM, centreWavenumber } = range;
  const surfaces = surfacesOf(range, room);
  return distancesM.map((statedM, sweep) => {
    const errorM = room[sweep];
    const { re, im } = complexZeros(wavenumbers.length);
    for (let n = 0; n < re.length; n++) {
      re[n] = Math.cos(wavenumbers[n] * errorM);
      im[n] = -Math.sin(wavenumbers[n] * errorM);
    }
    for (const surface of surfaces) {
      const [pathM, middlePathM] = [Math.hypot(statedM + errorM, 2 * surface[0]), Math.hypot(middleM, 2 * surface[0])];
      const spreading = statedM / pathM;
      const slant = spreading - middleM / middlePathM;
      const heldRadians = centreWavenumber * (middlePathM - middleM);
      const fixedRe = surface[1] + slant * (surface[3] + slant * surface[5]);
      const fixedIm = surface[2] + slant * (surface[4] + slant * surface[6]);
      for (let n = 0; n < re.length; n++) {
        const detuning = wavenumbers[n] / centreWavenumber - 1;
        const sizeRe = spreading * (fixedRe + detuning * surface[7]);
        const sizeIm = spreading * (fixedIm + detuning * surface[8]);
        const radians = heldRadians - wavenumbers[n] * (pathM - statedM);
        const cos = Math.cos(radians);
        const sin = Math.sin(radians);
        re[n] += sizeRe * cos - sizeIm * sin;
        im[n] += sizeRe * sin + sizeIm * cos;
      }
    }
    return { re, im };
  });
}

/** The antennas' own transfer at each frequency: the one factor that best turns the room's responses into the sweeps. */
export function commonFactor(sweeps: readonly ComplexArray[], responses: readonly ComplexArray[]): ComplexArray {
  const { re, im } = complexZeros(sweeps[0].re.length);
  for (let n = 0; n < re.length; n++) {
    let power = 0;
    for (let sweep = 0; sweep < sweeps.length; sweep++) {
      const y = sweeps[sweep];
      const h = responses[sweep];
      re[n] += y.re[n] * h.re[n] + y.im[n] * h.im[n];
      im[n] += y.im[n] * h.re[n] - y.re[n] * h.im[n];
      power += h.re[n] * h.re[n] + h.im[n] * h.im[n];
    }
    re[n] /= power;
    im[n] /= power;
  }
  return { re, im };
}

/** What the room and the common factor leave unexplained: sweep by sweep, real and imaginary in turn. */
export function misfit(sweeps: readonly ComplexArray[], responses: readonly ComplexArray[], spare = 0): Float64Array {
  const { re, im } = commonFactor(sweeps, responses);
  const left = new Float64Array(2 * sweeps.length * re.length + spare);
  let row = 0;
  sweeps.forEach((y, sweep) => {
    const h = responses[sweep];
    for (let n = 0; n < re.length; n++) {
      left[row++] = y.re[n] - re[n] * h.re[n] + im[n] * h.im[n];
      left[row++] = y.im[n] - re[n] * h.im[n] - im[n] * h.re[n];
    }
  });
  return left;
}
