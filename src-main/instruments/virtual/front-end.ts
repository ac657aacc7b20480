import { at, complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { add, complex, div, mul, ONE, polar, sub, ZERO, type Complex } from '#base/math/complex.ts';
import type { Random } from '#base/math/random.ts';
import type { Band } from '#rf/frequency.ts';
import { parameter, type Network } from '#rf/network.ts';

/** What is attached to the ports. */
export type Subject = (hz: Float64Array) => Network;

/** One way, about 30 cm of cable. */
const CABLE_SECONDS = 1.45e-9;

const delayed = (size: number, hz: number, seconds: number): Complex => polar(size, -2 * Math.PI * hz * seconds);

/** The bridge, the receivers and the cables: the forward half of the twelve-term error model. */
function errorBox(
  hz: number,
): Record<'directivity' | 'source' | 'reflection' | 'load' | 'transmission' | 'leakage', Complex> {
  const cableGain = 10 ** ((-0.35 * Math.sqrt(hz / 1e9)) / 20);
  return {
    directivity: add(delayed(0.05, hz, 0.3e-9), delayed(0.015, hz, 2 * CABLE_SECONDS)),
    source: delayed(0.09, hz, 2 * CABLE_SECONDS + 0.2e-9),
    reflection: delayed(0.88 * cableGain ** 2, hz, 2 * CABLE_SECONDS),
    load: delayed(0.03, hz, 2 * CABLE_SECONDS - 0.4e-9),
    transmission: delayed(0.8 * cableGain ** 2, hz, 2 * CABLE_SECONDS + 0.1e-9),
    leakage: delayed(3e-4, hz, 0.5e-9),
  };
}

/** Raw S11 and S21 under the error terms of another frequency. */
function correctedAsAt(hz: number, [reflected, transmitted]: readonly Complex[]): Complex[] {
  const { directivity, source, reflection, transmission, leakage } = errorBox(hz);
  const returned = sub(reflected, directivity);
  return [div(returned, add(reflection, mul(source, returned))), div(sub(transmitted, leakage), transmission)];
}

/** The virtual analyser's radio side. */
export class FrontEnd {
  constructor(
    public subject: Subject,
    private readonly noise: number,
    private readonly random: Random,
  ) {}

  /**
   * S11 and S21 without noise: as a perfect calibration would give them, or through the error box.
   * Beyond `calibrated`, the terms of its ends are held.
   */
  response(hz: Float64Array, corrected: boolean, calibrated?: Band): readonly [ComplexArray, ComplexArray] {
    const network = this.subject(hz);
    const parameters = [parameter(network, 1, 1), parameter(network, 2, 1), parameter(network, 2, 2)];
    const points = Array.from(hz, (frequency, index) => {
      const [s11, s21, s22] = parameters.map((values) => (values ? at(values, index) : ZERO));
      const heldHz = calibrated ? Math.min(calibrated.stopHz, Math.max(calibrated.startHz, frequency)) : frequency;
      if (corrected && heldHz === frequency) return [s11, s21];
      const { directivity, source, reflection, load, transmission, leakage } = errorBox(frequency);
      const outputLoop = sub(ONE, mul(s22, load));
      const input = add(s11, div(mul(mul(s21, s21), load), outputLoop));
      const inputLoop = sub(ONE, mul(source, input));
      const raw = [
        add(directivity, div(mul(reflection, input), inputLoop)),
        add(leakage, div(mul(transmission, s21), mul(inputLoop, outputLoop))),
      ];
      return corrected ? correctedAsAt(heldHz, raw) : raw;
    });
    return [complexArray(hz.length, (index) => points[index][0]), complexArray(hz.length, (index) => points[index][1])];
  }

  /** One reading of a value. A weak supply buries it in noise. */
  read(value: Complex, { weakSupply = false, bandwidthShare = 1 }): Complex {
    const size = weakSupply ? 0.4 : this.noise * Math.sqrt(bandwidthShare);
    return add(value, complex(size * this.random.normal(), size * this.random.normal()));
  }
}
