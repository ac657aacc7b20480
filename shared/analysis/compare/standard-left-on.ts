import { quantile } from 'd3-array';
import { magnitudes } from '#base/math/complex-array.ts';
import { parameter, s21, type Network } from '#rf/network.ts';
import { findDips } from './dips.ts';
import { magnitudeCurve } from './magnitude-curve.ts';

export type StandardLeftOn = 'load' | 'through' | 'open-or-short';

/** -26 dB. No printed board stays this well matched across a whole sweep. */
const MATCHED = 0.05;
/** -1 dB. */
const REFLECTING = 0.89;
/** A through passes everything, to within 0.2 dB; a load passes nothing, to within the analyser's leakage. */
const PASSED = { through: 0.977, load: 0.01 };

/** The calibration standard that a whole sweep looks like; null if it looks like a board. */
export function standardLeftOn(network: Network): StandardLeftOn | null {
  const isModel = network.origin.kind === 'circuit' || network.origin.kind === 'fullwave';
  if (isModel || !parameter(network, 1, 1)) return null;
  const curve = magnitudeCurve(network);
  const through = s21(network);
  const passed = through ? magnitudes(through) : Float64Array.of(0);
  const low = (values: Float64Array): number => quantile(values, 0.02) ?? NaN;
  const high = (values: Float64Array): number => quantile(values, 0.98) ?? NaN;
  const passesNothing = high(passed) < PASSED.load;
  if (high(curve.magnitude) < MATCHED) return passesNothing ? 'load' : low(passed) > PASSED.through ? 'through' : null;
  return passesNothing && low(curve.magnitude) > REFLECTING && findDips(curve).length === 0 ? 'open-or-short' : null;
}
