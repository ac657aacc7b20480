import { circuitTables, type CircuitTables } from '../circuit/circuit-tables.ts';
import { simulateCircuit } from '../circuit/simulate-circuit.ts';
import { solveCircuit } from '../circuit/solve-circuit.ts';
import type { Design } from '#board/filtenna/design.ts';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { formatBand } from '#rf/frequency.ts';
import { createNetwork, withOrigin, type Network } from '#rf/network.ts';
import { interpolateComplex } from '#rf/resample.ts';
import type { Alignment } from './alignment.ts';
import { alignmentReach } from './reach.ts';

const ALIGNED_LABEL = 'Circuit model (aligned to full-wave)';

/** Beyond the run's span its residual fades over this share of the frequency. */
const FADE_SHARE = 0.05;

/** The corrected model with the run's residual added, kept passive. */
export function solveAligned(
  alignment: Alignment,
  tables: CircuitTables,
  onAntenna?: Parameters<typeof solveCircuit>[2],
): ComplexArray[] {
  const { hz } = tables;
  const [first, last] = [alignment.hz[0], alignment.hz[alignment.hz.length - 1]];
  const model = solveCircuit(tables, alignment.corrections, onAntenna);
  return model.map((values, parameter) => {
    const { re, im } = interpolateComplex(alignment.hz, alignment.residual[parameter], hz);
    for (let point = 0; point < hz.length; point++) {
      const beyond = Math.max(0, 1 - hz[point] / first, hz[point] / last - 1);
      const share = Math.max(0, 1 - beyond / FADE_SHARE);
      const real = values.re[point] + share * re[point];
      const imaginary = values.im[point] + share * im[point];
      const excess = Math.max(1, Math.sqrt(real * real + imaginary * imaginary));
      re[point] = real / excess;
      im[point] = imaginary / excess;
    }
    return { re, im };
  });
}

/** What a full-wave run of `design` would give. The origin warns when the design or the sweep is out of reach. */
export function simulateAligned(alignment: Alignment, design: Design, hz: Float64Array): Network {
  const { state, message } = alignmentReach(alignment, design);
  if (state === 'unrelated') {
    const plain = simulateCircuit(design, hz);
    return withOrigin(plain, { warnings: [message, ...(plain.origin.warnings ?? [])] });
  }
  const span = { startHz: alignment.hz[0], stopHz: alignment.hz[alignment.hz.length - 1] };
  const warnings = state === 'far' ? [message] : [];
  if (hz[0] < span.startHz * (1 - 1e-9) || hz[hz.length - 1] > span.stopHz * (1 + 1e-9))
    warnings.push(`The model is aligned over ${formatBand(span)}, and is only an estimate outside that.`);
  return createNetwork(hz, solveAligned(alignment, circuitTables(design, hz)), {
    kind: 'circuit',
    label: ALIGNED_LABEL,
    design: design.name,
    ...(warnings.length > 0 && { warnings }),
  });
}
