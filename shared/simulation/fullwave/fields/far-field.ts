import type { ComplexArray } from '#base/math/complex-array.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { perAxis } from '../units.ts';
import type { HuygensBox } from './huygens-box.ts';

/**
 * Power per steradian on a cone about x or y, where `cosine` is the direction's part along that axis. It gives an even
 * `count` of directions, evenly spaced from +z towards the other of x and y.
 */
export type ConeIntensity = (axis: 0 | 1, cosine: number, count: number) => Float64Array;

/** Electric then magnetic currents, x y z each. */
const COMPONENTS = 6;
/** A magnetic wall across x reverses normal electric currents and tangential magnetic ones. */
const IMAGE_SIGN = [-1, 1, 1, 1, -1, -1];

/** For each of four mirrored directions and each component, a real and an imaginary part. */
const sums = new Float64Array(4 * COMPONENTS * 2);

/** Sums each component's grid against plane waves of phase ± `rowPhases` ± `columnPhases`, which share their products. */
function sumFourWays({ re, im }: ComplexArray, rowPhases: Float64Array, columnPhases: Float64Array): void {
  const [rowCos, rowSin] = [rowPhases.map(Math.cos), rowPhases.map(Math.sin)];
  const [cos, sin] = [columnPhases.map(Math.cos), columnPhases.map(Math.sin)];
  sums.fill(0);
  for (let component = 0, at = 0; component < COMPONENTS; component++) {
    for (let row = 0; row < rowCos.length; row++) {
      let reCos = 0;
      let reSin = 0;
      let imCos = 0;
      let imSin = 0;
      for (let column = 0; column < cos.length; column++, at++) {
        reCos += re[at] * cos[column];
        reSin += re[at] * sin[column];
        imCos += im[at] * cos[column];
        imSin += im[at] * sin[column];
      }
      for (let way = 0; way < 4; way++) {
        const rowRe = way & 2 ? reCos + imSin : reCos - imSin;
        const rowIm = way & 2 ? imCos - reSin : imCos + reSin;
        const turn = way & 1 ? -rowSin[row] : rowSin[row];
        sums[2 * (way * COMPONENTS + component)] += rowRe * rowCos[row] - rowIm * turn;
        sums[2 * (way * COMPONENTS + component) + 1] += rowRe * turn + rowIm * rowCos[row];
      }
    }
  }
}

/** The radiation integrals (Balanis, Antenna Theory, ch. 12) over the box's `moments` at one frequency. */
export function radiationIntensity(
  { lines, mirrored, operator }: BoardModel,
  { pointsMm, sheets }: HuygensBox,
  moments: ComplexArray,
  omega: number,
): ConeIntensity {
  // Along each axis, the box's points and then its faces.
  const placesMm = perAxis((axis) => [
    ...pointsMm[axis],
    ...new Set(sheets.filter(({ normal }) => normal === axis).map(({ normalMm }) => normalMm)),
  ]);
  const radians = perAxis((axis) =>
    Float64Array.from(placesMm[axis], (mm) => omega * (mm - (axis === 0 && mirrored ? lines[0][0] : 0))),
  );

  /** The whole box summed along the cone's axis, which leaves a grid of the other axis by z for each component. */
  function flattened(axis: 0 | 1, cosine: number): ComplexArray {
    const columns = placesMm[2].length;
    const size = placesMm[1 - axis].length * columns;
    const [re, im] = [new Float64Array(COMPONENTS * size), new Float64Array(COMPONENTS * size)];
    const stride = perAxis((each) => (each === 2 ? 1 : each === axis ? 0 : columns));
    for (const { kind, direction, normal, normalMm, outer, inner, firstChannel } of sheets) {
      const component = direction + (kind === 'electric' ? 0 : 3);
      // Electric currents come from H, which is sampled half a step early.
      const early = kind === 'electric' ? (omega * operator.timeStep) / 2 : 0;
      const image = mirrored && axis === 0 ? IMAGE_SIGN[component] : 0;
      const wave = (part: (phase: number) => number): Float64Array =>
        radians[axis].map((phase) => part(early + cosine * phase) + (image && image * part(early - cosine * phase)));
      const [cos, sin] = [wave(Math.cos), wave(Math.sin)];
      const face = placesMm[normal].lastIndexOf(normalMm);
      const first = component * size + face * stride[normal];
      for (let row = 0, channel = firstChannel; row < pointsMm[outer].length; row++) {
        for (let point = 0; point < pointsMm[inner].length; point++, channel++) {
          const along = axis === outer ? row : axis === inner ? point : face;
          const at = first + row * stride[outer] + point * stride[inner];
          re[at] += moments.re[channel] * cos[along] - moments.im[channel] * sin[along];
          im[at] += moments.re[channel] * sin[along] + moments.im[channel] * cos[along];
        }
      }
    }
    return { re, im };
  }

  function intensityOf(way: number, withImage: boolean, direction: readonly number[]): number {
    let squares = 0;
    for (let part = 0; part < 2; part++) {
      const sum = (component: number): number =>
        sums[2 * (way * COMPONENTS + component) + part] +
        (withImage ? IMAGE_SIGN[component] * sums[2 * ((way ^ 1) * COMPONENTS + component) + part] : 0);
      const radial = sum(0) * direction[0] + sum(1) * direction[1] + sum(2) * direction[2];
      for (let axis = 0; axis < 3; axis++) {
        const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
        squares +=
          (sum(axis) - radial * direction[axis] - (direction[u] * sum(3 + v) - direction[v] * sum(3 + u))) ** 2;
      }
    }
    return (omega ** 2 * squares) / (32 * Math.PI ** 2);
  }

  return (axis, cosine, count) => {
    const grids = flattened(axis, cosine);
    const values = new Float64Array(count);
    const sine = Math.sqrt(1 - cosine ** 2);
    for (let step = 0; step <= count / 4; step++) {
      const [aside, up] = [
        sine * Math.sin((2 * Math.PI * step) / count),
        sine * Math.cos((2 * Math.PI * step) / count),
      ];
      sumFourWays(
        grids,
        radians[1 - axis].map((phase) => aside * phase),
        radians[2].map((phase) => up * phase),
      );
      [step, (count - step) % count, count / 2 - step, count / 2 + step].forEach((index, way) => {
        const [sideways, z] = [way & 1 ? -aside : aside, way & 2 ? -up : up];
        const direction = axis === 0 ? [cosine, sideways, z] : [sideways, cosine, z];
        values[index] = intensityOf(way, mirrored && axis === 1, direction);
      });
    }
    return values;
  };
}

/** Integrates over the sphere by Fejer's rule, in `rings` rings about the board's long axis. */
export function radiatedPower(intensity: ConeIntensity, rings: number): { power: number; peak: number } {
  let [power, peak] = [0, 0];
  for (let ring = 0; ring < rings; ring++) {
    const theta = (Math.PI * (ring + 0.5)) / rings;
    let weight = 1;
    for (let order = 1; order <= rings / 2; order++)
      weight -= (2 * Math.cos(2 * order * theta)) / (4 * order * order - 1);
    const spokes = 2 * Math.ceil(2 + 0.6 * rings * Math.sin(theta));
    for (const value of intensity(1, Math.cos(theta), spokes)) {
      power += (value * weight * 4 * Math.PI) / (rings * spokes);
      peak = Math.max(peak, value);
    }
  }
  return { power, peak };
}
