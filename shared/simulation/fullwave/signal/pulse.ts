import { polar, type Complex } from '#base/math/complex.ts';
import { centreHz, type Band } from '#rf/frequency.ts';
import { radiansPerMm } from '#rf/wavelength.ts';

/** A Gaussian burst, exp(-((t - peak) / width)^2) cos(omega (t - peak)), in the solver's units. */
export interface Pulse {
  readonly omega: number;
  readonly width: number;
}

/** Widths from the peak at which the burst, and likewise its spectrum, is below 1e-5. */
const REACH = 3.4;

/** A burst of under a cycle leaves most of a run free to ring. */
const CARRIER_RADIANS = 2;

export function pulseFor(band: Band): Pulse {
  const omega = radiansPerMm(centreHz(band));
  return { omega, width: Math.min(CARRIER_RADIANS / omega, 1.6 / (radiansPerMm(band.stopHz) - omega)) };
}

export const pulseLength = ({ width }: Pulse): number => 2 * REACH * width;

/** The longest sampling interval at which nothing that the pulse excites aliases to below `topOmega`. */
export const longestSampleInterval = ({ omega, width }: Pulse, topOmega: number): number =>
  (2 * Math.PI) / (omega + (2 * REACH) / width + topOmega);

export function pulseWaveform(pulse: Pulse, timeStep: number): Float32Array {
  return Float32Array.from({ length: Math.ceil(pulseLength(pulse) / timeStep) }, (_, step) => {
    const time = (step + 0.5) * timeStep - REACH * pulse.width;
    return Math.exp(-((time / pulse.width) ** 2)) * Math.cos(pulse.omega * time);
  });
}

export function pulseSpectrum({ omega: carrier, width }: Pulse, omega: number): Complex {
  const lobe = (offset: number): number => Math.exp(-(((offset * width) / 2) ** 2));
  return polar(
    (Math.sqrt(Math.PI) / 2) * width * (lobe(omega - carrier) + lobe(omega + carrier)),
    -omega * REACH * width,
  );
}
