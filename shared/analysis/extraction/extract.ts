import { bisectLeft, bisectRight } from 'd3-array';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { formatBand, type Band } from '#rf/frequency.ts';
import { parameter, spanOf, type Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import type { Extraction } from './extraction.ts';
import { fromReflection } from './from-reflection.ts';
import { fromTransmission } from './from-transmission.ts';

export interface ExtractOptions {
  /** By default a pair is read from S21, and one resonator from S11's circle if it has a clear one. */
  readonly parameter?: 'S11' | 'S21';
  /** By default, as many as the trace shows. */
  readonly resonators?: 1 | 2;
  readonly span?: Band;
}

const LEAST_POINTS = 9;

/** f0 and Qe of a single resonator, or f0 and k of a coupled pair, from a measured or simulated trace. */
export function extract(network: Network, options: ExtractOptions = {}): Extraction {
  const { resonators, span = spanOf(network) } = options;
  const { label } = network.origin;
  const [first, end] = [bisectLeft(network.hz, span.startHz), bisectRight(network.hz, span.stopHz)];
  const hz = network.hz.subarray(first, end);
  if (hz.length < LEAST_POINTS) {
    throw new UserError(
      'extract.few-points',
      `"${label}" has ${hz.length} points in ${formatBand(span)}. Give a span with at least ${LEAST_POINTS}.`,
    );
  }
  const inSpan = (name: 'S11' | 'S21'): ComplexArray | null => {
    const values = (options.parameter ?? name) === name ? parameter(network, Number(name[1]), 1) : null;
    return values && { re: values.re.subarray(first, end), im: values.im.subarray(first, end) };
  };
  const [reflection, transmission] = [inSpan('S11'), inSpan('S21')];
  if (!reflection && !transmission) {
    throw new UserError(
      'extract.no-parameter',
      `"${label}" holds no ${options.parameter ?? 'S11 or S21'}. Choose another trace or parameter.`,
    );
  }

  const through = transmission && fromTransmission(hz, magnitudes(transmission), resonators);
  if (through?.method === 'two-peaks') return through;
  const reflected = reflection && fromReflection(hz, reflection, network.hasPhase, resonators);
  if (through && reflected?.method === 'two-dips') {
    const warning = 'S11 shows several dips, so this is more than one resonator, and its Q figures do not hold.';
    return { ...through, warnings: [warning, ...through.warnings] };
  }
  const isClearCircle = reflected?.method === 'reflection-circle' && reflected.warnings.length === 0;
  const found = isClearCircle ? reflected : (through ?? reflected);
  if (found) return found;
  throw new UserError(
    'extract.no-resonance',
    `"${label}" shows ${resonators === 2 ? 'no pair of resonances' : 'no whole resonance'} in ${formatBand(span)}. Choose a span that holds the resonance and both its skirts.`,
  );
}
