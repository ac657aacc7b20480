// The model that kit makers give coefficients for: a termination behind an offset line whose loss grows as √f.
import { add, complex, div, exp, mul, ONE, polar, scale, sub, type Complex } from '#base/math/complex.ts';
import { complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { createNetwork } from '#rf/network.ts';
import { resample } from '#rf/resample.ts';
import type { ReflectStandard } from './calibration.ts';
import type { Kit, LoadModel, Offset, OpenModel, ShortModel, TabulatedStandard } from './kit.ts';

const reflectionOf = (z: Complex, reference: Complex): Complex => div(sub(z, reference), add(z, reference));

/** In the makers' units, every term but the first is in thousandths of the first's unit, with f in GHz. */
const polynomial = (coefficients: readonly number[], hz: number): number =>
  coefficients.reduce((sum, value, power) => sum + value * (hz / 1e9) ** power * (power === 0 ? 1 : 1e-3), 0);

function termination(model: OpenModel | ShortModel | LoadModel, hz: number, line: Complex): Complex {
  const omega = 2 * Math.PI * hz;
  if ('c' in model) return reflectionOf(ONE, mul(complex(0, omega * polynomial(model.c, hz) * 1e-15), line));
  if ('l' in model) return reflectionOf(complex(0, omega * polynomial(model.l, hz) * 1e-12), line);
  const resistor = div(complex(model.ohms), complex(1, omega * model.ohms * model.parallelFf * 1e-15));
  return reflectionOf(add(resistor, complex(0, omega * model.seriesPh * 1e-12)), line);
}

function offsetLine({ delayPs, lossGigaohmsPerSecond, offsetOhms }: Offset, hz: number): [Complex, Complex] {
  const omega = 2 * Math.PI * hz;
  const seconds = delayPs * 1e-12;
  const loss = lossGigaohmsPerSecond * 1e9 * Math.sqrt(hz / 1e9);
  const nepers = (loss * seconds) / (2 * offsetOhms);
  const skinOhms = loss === 0 ? 0 : loss / (2 * omega);
  return [complex(offsetOhms + skinOhms, -skinOhms), complex(nepers, omega * seconds + nepers)];
}

function modelled(model: OpenModel | ShortModel | LoadModel, hz: number): Complex {
  const [impedance, propagation] = offsetLine(model, hz);
  const inner = mul(termination(model, hz, impedance), exp(scale(propagation, -2)));
  const step = reflectionOf(impedance, complex(SYSTEM_OHMS));
  return div(add(inner, step), add(ONE, mul(inner, step)));
}

function tabulated(table: TabulatedStandard, hz: Float64Array): ComplexArray {
  const values = { re: Float64Array.from(table.re), im: Float64Array.from(table.im) };
  const network = createNetwork(Float64Array.from(table.hz), [values], { kind: 'imported', label: table.file });
  return resample(network, hz).s[0] as ComplexArray;
}

/** The true reflection of one of a kit's standards. */
export function standardReflection(kit: Kit, standard: ReflectStandard, hz: Float64Array): ComplexArray {
  const definition = kit[standard];
  if ('file' in definition) return tabulated(definition, hz);
  return complexArray(hz.length, (index) => modelled(definition, hz[index]));
}

export const throughTransmission = (kit: Kit, hz: number): Complex =>
  polar(1, -2 * Math.PI * hz * kit.throughDelayPs * 1e-12);
