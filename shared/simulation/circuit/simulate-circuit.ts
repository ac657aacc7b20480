import type { Design } from '#board/filtenna/design.ts';
import { createNetwork, ORIGIN_LABELS, type Network } from '#rf/network.ts';
import { circuitTables } from './circuit-tables.ts';
import { groundWarnings, rangeWarnings } from './model-range.ts';
import { solveCircuit } from './solve-circuit.ts';

/** The quick estimate of a design's response, from closed-form models alone. */
export function simulateCircuit(design: Design, hz: Float64Array): Network {
  const s = solveCircuit(circuitTables(design, hz));
  const warnings = [...rangeWarnings(design, hz), ...groundWarnings(design)];
  return createNetwork(hz, s, {
    kind: 'circuit',
    label: ORIGIN_LABELS.circuit,
    design: design.name,
    ...(warnings.length > 0 && { warnings }),
  });
}
