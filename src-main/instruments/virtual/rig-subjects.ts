import { at, complexArray } from '#base/math/complex-array.ts';
import { abs2, add, div, exp, mul, ONE, polar, scale, sub, type Complex } from '#base/math/complex.ts';
import type { Substrate } from '#board/layout/layout.ts';
import type { Rig } from '#measurement/instruments/rig.ts';
import { C0, SYSTEM_OHMS } from '#rf/constants.ts';
import { fromDb } from '#rf/decibel.ts';
import { createNetwork, s11, type Origin } from '#rf/network.ts';
import { interpolate } from '#rf/resample.ts';
import { substrateAt } from '#simulation/microstrip/causal-dielectric.ts';
import { microstrip, propagationPerMm } from '#simulation/microstrip/line.ts';
import type { Subject } from './front-end.ts';
import { CONNECTOR_SECONDS } from './subjects.ts';

const ORIGIN: Origin = { kind: 'virtual', label: 'Virtual rig' };
const FLOOR = { belowM: 0.9, reflection: -0.5 } as const;
const ANTENNA_SECONDS = 4e-9;

/** A microstrip between two connectors. The laminate's values are those at 2.45 GHz. */
export const lineSubject =
  ({ lengthMm, widthMm, heightMm, copperThicknessMm }: Extract<Rig, { kind: 'line' }>, laminate: Substrate): Subject =>
  (hz) => {
    const points = Array.from(hz, (frequency) => {
      const substrate = substrateAt(
        { ...laminate, height: heightMm, copperThickness: copperThicknessMm },
        2.45e9,
        frequency,
      );
      const mode = microstrip(substrate, widthMm, frequency);
      const step = (mode.z0 - SYSTEM_OHMS) / (mode.z0 + SYSTEM_OHMS);
      const pass = exp(scale(propagationPerMm(mode, frequency), -lengthMm));
      const twice = mul(pass, pass);
      const echoes = div(polar(1, -4 * Math.PI * frequency * CONNECTOR_SECONDS), sub(ONE, scale(twice, step ** 2)));
      return [mul(scale(sub(ONE, twice), step), echoes), mul(scale(pass, 1 - step ** 2), echoes)];
    });
    const [back, across] = [0, 1].map((which) => complexArray(hz.length, (n) => points[n][which]));
    return createNetwork(hz, [back, across, across, back], ORIGIN);
  };

/** The board, radiating what it does not reflect, and another antenna: a direct ray, and one off the floor. */
export const antennasSubject =
  ({ distanceM, gain, other, isTwin }: Extract<Rig, { kind: 'antennas' }>, board: Subject): Subject =>
  (hz) => {
    const reflection = s11(board(hz));
    const fieldOf = (table: typeof gain): Float64Array =>
      interpolate(Float64Array.from(table.hz), Float64Array.from(table.dbi), hz).map(fromDb);
    const mismatched = (field: number, n: number): number =>
      field * Math.sqrt(Math.max(0, 1 - abs2(at(reflection, n))));
    const own = fieldOf(gain).map(mismatched);
    const far = isTwin ? fieldOf(other).map(mismatched) : fieldOf(other);
    const across = complexArray(hz.length, (n) => {
      const k = (2 * Math.PI * hz[n]) / C0;
      const ray = (pathM: number): Complex => polar(1 / (2 * k * pathM), -k * pathM);
      const rays = add(ray(distanceM), scale(ray(Math.hypot(distanceM, 2 * FLOOR.belowM)), FLOOR.reflection));
      return mul(rays, polar(own[n] * far[n], -4 * Math.PI * hz[n] * ANTENNA_SECONDS));
    });
    return createNetwork(hz, [reflection, across, across, isTwin ? reflection : null], ORIGIN);
  };
