import { SIMD_LANES } from '../operator/lattice.ts';
import { AXES } from '../units.ts';
import type { EngineFactory } from './engine.ts';
import { DISPERSIVE_VECTORS, shareRows } from './shared-rows.ts';
import { createControl, leadWavefront, type WavefrontPlan } from './wavefront.ts';

const [FIELD_VECTORS, STORED_VECTORS] = [6, 3];
const PAGE_BYTES = 65536;
/** The fields of one pass should fit a core's second-level cache, beside the coefficients. */
const PASS_CACHE_BYTES = 500e3;
/** WebAssembly cannot flush denormals to zero, so the fields start on a floor of noise far below any signal. */
const NOISE_FLOOR = 1e-20;

function gather(floats: Float32Array, indices: Uint32Array, scales: Float64Array): Float32Array {
  const readings = new Float32Array(indices.length);
  for (let tap = 0; tap < indices.length; tap++) readings[tap] = scales[tap] * floats[indices[tap]];
  return readings;
}

/** The tuned engine. `startHelpers` hands the plan to other threads, which call `helpWavefront` with it. */
export function simdEngineFactory(
  module: WebAssembly.Module,
  startHelpers: (plan: WavefrontPlan) => void = () => {},
): EngineFactory {
  return (operator, source) => {
    const { size, stride, nodes, charge, flux } = operator;
    const { rows, rowsOfPlane, cellMm, dualMm } = shareRows(operator);
    // In floats: the fields between two planes of zeros, then the rows of coefficients, each plane's table,
    // and what the dispersive rows store.
    const planeFloats = stride[1] * FIELD_VECTORS;
    const rowAt = [(size[1] + 2) * planeFloats];
    for (const values of rows) rowAt.push(rowAt[rowAt.length - 1] + values.length);
    const tableFloats = SIMD_LANES * Math.ceil((2 + 2 * size[2]) / SIMD_LANES);
    const tableAt = (plane: number): number => rowAt[rows.length] + plane * tableFloats;
    let end = tableAt(size[1]);
    const storedAt = rowsOfPlane.map((indices) =>
      indices.map((row) => {
        if (rows[row].length < DISPERSIVE_VECTORS * stride[2]) return 0;
        end += STORED_VECTORS * stride[2];
        return end - STORED_VECTORS * stride[2];
      }),
    );
    const pages = Math.ceil((4 * end) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    const [floats, addresses] = [new Float32Array(memory.buffer), new Uint32Array(memory.buffer)];
    const fieldIndex = (vector: number, node: number): number =>
      planeFloats + (node & ~3) * FIELD_VECTORS + vector * SIMD_LANES + (node & 3);
    const planeOf = (node: number): number => Math.floor(node / stride[1]);

    rows.forEach((values, row) => floats.set(values, rowAt[row]));
    rowsOfPlane.forEach((indices, plane) => {
      floats.set([1 / cellMm[plane], 1 / dualMm[plane]], tableAt(plane));
      addresses.set(
        indices.flatMap((row, level) => [4 * rowAt[row], 4 * storedAt[plane][level]]),
        tableAt(plane) + 2,
      );
    });
    for (const axis of AXES) {
      for (let node = 0; node < nodes; node++) {
        if (flux[axis][node] > 0) floats[fieldIndex(3 + axis, node)] = NOISE_FLOOR * (1 + ((node * (axis + 2)) % 7));
      }
    }

    const plan: WavefrontPlan = {
      module,
      memory,
      control: createControl(),
      planes: size[1],
      stepsPerPass: Math.max(4, Math.min(12, Math.floor(PASS_CACHE_BYTES / (4 * planeFloats)))),
      fields: 4 * planeFloats,
      tables: rowsOfPlane.map((_, plane) => 4 * tableAt(plane)),
      rowBytes: 4 * stride[2] * FIELD_VECTORS,
      planeBytes: 4 * planeFloats,
      sources: rowsOfPlane.map((_, plane) =>
        source.edges
          .filter(({ node }) => planeOf(node) === plane)
          .map(({ axis, node, drive }) => ({
            index: fieldIndex(axis, node),
            gain: (charge[axis][node] * drive) / (axis === 1 ? cellMm[plane] : 1),
          })),
      ),
      waveform: source.waveform,
    };
    startHelpers(plan);
    const wavefront = leadWavefront(plan);
    return {
      stepsAtOnce: plan.stepsPerPass,
      advance: (steps, meanwhile) => wavefront.runPasses(steps / plan.stepsPerPass, meanwhile),
      meter(taps) {
        const [indices, scales] = [new Uint32Array(taps.length), new Float64Array(taps.length)];
        taps.forEach(({ field, axis, node, scale }, tap) => {
          indices[tap] = fieldIndex(field === 'voltage' ? axis : 3 + axis, node);
          scales[tap] = axis === 1 ? scale * (field === 'voltage' ? cellMm : dualMm)[planeOf(node)] : scale;
        });
        return () => gather(floats, indices, scales);
      },
      close: () => wavefront.close(),
    };
  };
}
