import type { ComplexArray } from '#base/math/complex-array.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { AXES, across, perAxis, type PerAxis } from '../units.ts';
import type { HuygensBox } from './huygens-box.ts';

/** Power per steradian towards a unit vector. */
export type Intensity = (direction: PerAxis<number>) => number;

/** The radiation integrals (Balanis, Antenna Theory, ch. 12) over the box's `moments` at one frequency. */
export function radiationIntensity(
  { lines, mirrored, operator }: BoardModel,
  box: HuygensBox,
  moments: ComplexArray,
  omega: number,
): Intensity {
  const { pointsMm, sheets } = box;
  const { re: momentsRe, im: momentsIm } = moments;
  const cos = perAxis((axis) => new Float64Array(pointsMm[axis].length));
  const sin = perAxis((axis) => new Float64Array(pointsMm[axis].length));
  const originMm = [mirrored ? lines[0][0] : 0, 0, 0];
  // Electric then magnetic, x y z each.
  const [re, im] = [new Float64Array(6), new Float64Array(6)];

  function integrate(direction: PerAxis<number>, image: boolean): void {
    const rate = perAxis((axis) => omega * direction[axis] * (image && axis === 0 ? -1 : 1));
    for (const axis of AXES) {
      for (let point = 0; point < pointsMm[axis].length; point++) {
        const phase = rate[axis] * (pointsMm[axis][point] - originMm[axis]);
        cos[axis][point] = Math.cos(phase);
        sin[axis][point] = Math.sin(phase);
      }
    }
    for (const { kind, direction: axis, normal, normalMm, outer, inner, firstChannel } of sheets) {
      const innerCos = cos[inner];
      const innerSin = sin[inner];
      const outerCos = cos[outer];
      const outerSin = sin[outer];
      let sumRe = 0;
      let sumIm = 0;
      for (let row = 0, channel = firstChannel; row < outerCos.length; row++) {
        let rowRe = 0;
        let rowIm = 0;
        for (let point = 0; point < innerCos.length; point++, channel++) {
          rowRe += momentsRe[channel] * innerCos[point] - momentsIm[channel] * innerSin[point];
          rowIm += momentsRe[channel] * innerSin[point] + momentsIm[channel] * innerCos[point];
        }
        sumRe += rowRe * outerCos[row] - rowIm * outerSin[row];
        sumIm += rowRe * outerSin[row] + rowIm * outerCos[row];
      }
      const electric = kind === 'electric';
      // Electric currents come from H, which is sampled half a step early.
      const phase = rate[normal] * (normalMm - originMm[normal]) + (electric ? (omega * operator.timeStep) / 2 : 0);
      // A magnetic wall reverses normal electric currents and tangential magnetic ones.
      const sign = image && electric === (axis === 0) ? -1 : 1;
      const slot = axis + (electric ? 0 : 3);
      re[slot] += sign * (sumRe * Math.cos(phase) - sumIm * Math.sin(phase));
      im[slot] += sign * (sumRe * Math.sin(phase) + sumIm * Math.cos(phase));
    }
  }

  return (direction) => {
    re.fill(0);
    im.fill(0);
    integrate(direction, false);
    if (mirrored) integrate(direction, true);
    let squares = 0;
    for (const part of [re, im]) {
      const radial = part[0] * direction[0] + part[1] * direction[1] + part[2] * direction[2];
      for (const axis of AXES) {
        const [u, v] = across(axis);
        squares +=
          (part[axis] - radial * direction[axis] - (direction[u] * part[3 + v] - direction[v] * part[3 + u])) ** 2;
      }
    }
    return (omega ** 2 * squares) / (32 * Math.PI ** 2);
  };
}

/** Integrates over the sphere by Fejer's rule, in `rings` rings about the board's long axis. */
export function radiatedPower(intensity: Intensity, rings: number): { power: number; peak: number } {
  let [power, peak] = [0, 0];
  for (let ring = 0; ring < rings; ring++) {
    const theta = (Math.PI * (ring + 0.5)) / rings;
    let weight = 1;
    for (let order = 1; order <= rings / 2; order++)
      weight -= (2 * Math.cos(2 * order * theta)) / (4 * order * order - 1);
    const spokes = 2 * Math.ceil(2 + 0.6 * rings * Math.sin(theta));
    for (let spoke = 0; spoke < spokes; spoke++) {
      const phi = (2 * Math.PI * spoke) / spokes;
      const value = intensity([Math.sin(theta) * Math.sin(phi), Math.cos(theta), Math.sin(theta) * Math.cos(phi)]);
      power += (value * weight * 4 * Math.PI) / (rings * spokes);
      peak = Math.max(peak, value);
    }
  }
  return { power, peak };
}
