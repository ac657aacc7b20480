import { at, complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { div, ONE, scale, sub, type Complex } from '#base/math/complex.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { pulseSpectrum, type Pulse } from './pulse.ts';
import { spectra, transformAt, type RingDown, type Transform } from './ring-down.ts';

/** What the ports saw while one of them was driven: enough for its column of S at any frequency in the band. */
export interface PortRecord {
  readonly driven: number;
  readonly pulse: Pulse;
  readonly ringDown: RingDown;
  /** Each port's voltage at each sample. */
  readonly volts: readonly Float32Array[];
}

/** A matched source of one volt sends half a volt in, so S is twice each port's voltage, less one at the source. */
export function scatteringWith(record: PortRecord, transform: Transform, omega: number): Complex[] {
  const volts = spectra(transform, record.volts);
  const source = pulseSpectrum(record.pulse, omega);
  return Array.from(volts.re, (_, port) => {
    const wave = scale(div(at(volts, port), source), 2);
    return port === record.driven ? sub(wave, ONE) : wave;
  });
}

const scatteringAt = (record: PortRecord, omega: number): Complex[] =>
  scatteringWith(record, transformAt(record.ringDown, omega), omega);

/** For each port, the wave out of it. */
export function scatteringColumn(record: PortRecord, hz: Float64Array): ComplexArray[] {
  const points = Array.from(hz, (frequency) => scatteringAt(record, radiansPerMm(frequency)));
  return points[0].map((_, port) => complexArray(hz.length, (point) => points[point][port]));
}
