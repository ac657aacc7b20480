import { SIMD_LANES } from '../operator/lattice.ts';
import { AXES } from '../units.ts';
import type { EngineFactory } from './engine.ts';
import { createControl, leadWavefront, type WavefrontPlan } from './wavefront.ts';

const [FIELD_VECTORS, COEFFICIENT_VECTORS] = [6, 9];
const PAGE_BYTES = 65536;
/** The planes of one pass should fit a core's second-level cache. */
const PASS_CACHE_BYTES = 900e3;
/** WebAssembly cannot flush denormals to zero, so the fields start on a floor of noise far below any signal. */
const NOISE_FLOOR = 1e-20;

/** The tuned engine. `startHelpers` hands the plan to other threads, which call `helpWavefront` with it. */
export function simdEngineFactory(
  module: WebAssembly.Module,
  startHelpers: (plan: WavefrontPlan) => void = () => {},
): EngineFactory {
  return ({ size, stride, nodes, keep, charge, flux }, source) => {
    const planeFloats = stride[1] * FIELD_VECTORS;
    // A plane of zeros lies before and after the fields.
    const coefficientsAt = (size[1] + 2) * planeFloats;
    const pages = Math.ceil((4 * (coefficientsAt + nodes * COEFFICIENT_VECTORS)) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    const floats = new Float32Array(memory.buffer);
    const fieldIndex = (vector: number, node: number): number =>
      planeFloats + (node & ~3) * FIELD_VECTORS + vector * SIMD_LANES + (node & 3);

    [...flux, ...charge, ...keep].forEach((values, vector) => {
      const first = coefficientsAt + vector * SIMD_LANES;
      for (let node = 0; node < nodes; node++)
        floats[first + (node & ~3) * COEFFICIENT_VECTORS + (node & 3)] = values[node];
    });
    for (const axis of AXES) {
      for (let node = 0; node < nodes; node++)
        if (flux[axis][node] > 0) floats[fieldIndex(3 + axis, node)] = NOISE_FLOOR * (1 + ((node * (axis + 2)) % 7));
    }

    const planeCacheBytes = 4 * stride[1] * (FIELD_VECTORS + COEFFICIENT_VECTORS);
    const plan: WavefrontPlan = {
      module,
      memory,
      control: createControl(),
      planes: size[1],
      stepsPerPass: Math.max(4, Math.min(8, Math.floor(PASS_CACHE_BYTES / planeCacheBytes))),
      fields: 4 * planeFloats,
      coefficients: 4 * coefficientsAt,
      rowBytes: 4 * stride[2] * FIELD_VECTORS,
      planeBytes: 4 * planeFloats,
      sources: Array.from({ length: size[1] }, (_, plane) =>
        source.edges
          .filter(({ node }) => Math.floor(node / stride[1]) === plane)
          .map(({ node, drive }) => ({ index: fieldIndex(2, node), gain: charge[2][node] * drive })),
      ),
      waveform: source.waveform,
    };
    startHelpers(plan);
    const wavefront = leadWavefront(plan);
    return {
      stepsAtOnce: plan.stepsPerPass,
      advance: (steps, meanwhile) => wavefront.runPasses(steps / plan.stepsPerPass, meanwhile),
      voltage: (axis, node) => floats[fieldIndex(axis, node)],
      current: (axis, node) => floats[fieldIndex(3 + axis, node)],
      close: () => wavefront.close(),
    };
  };
}
