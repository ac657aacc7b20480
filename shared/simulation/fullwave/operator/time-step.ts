import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { seededRandom } from '#base/math/random.ts';
import { AXES, across, perAxis } from '../units.ts';
import type { Lattice } from './lattice.ts';

const LANCZOS_ROUNDS = 24;
/** Covers what the iteration has not yet found. */
const SAFETY = 0.975;

/**
 * The longest stable step, 2 / omega of the lattice's highest mode, found by Lanczos iteration. Courant's rule on the
 * smallest cells would give away a third: they lie in the dielectric or beside metal. That mode lives in the finest
 * layers, so only z lines `lowest` to `highest` are searched.
 */
export function stableTimeStep(lattice: Lattice, lowest = 0, highest = lattice.size[2] - 1): number {
  const row = lattice.stride[2];
  const slab = (highest - lowest + 1) * row;
  const plane = slab + row;
  const stride = [1, plane, row];
  const length = (lattice.size[1] + 2) * plane;
  const [start, end] = [plane, length - plane];
  const inSlab = (values: Float32Array): Float32Array => {
    const copy = new Float32Array(length);
    for (let j = 0; j < lattice.size[1]; j++) {
      const from = j * lattice.stride[1] + lowest * row;
      copy.set(values.subarray(from, from + slab), (j + 1) * plane);
    }
    return copy;
  };
  const scale = perAxis((axis) => inSlab(lattice.capacitance[axis]));
  for (const values of scale)
    for (let node = 0; node < length; node++) values[node] = values[node] && 1 / Math.sqrt(values[node]);
  const reluctance = perAxis((axis) => inSlab(lattice.reluctance[axis]));
  const vector = (): readonly Float32Array[] => perAxis(() => new Float32Array(length));
  const [volts, amps] = [vector(), vector()];
  let [previous, current] = [vector(), vector()];

  const { uniform } = seededRandom(1);
  let norm = 0;
  for (const values of current)
    for (let node = start; node < end; node++) norm += (values[node] = uniform() - 0.5) ** 2;
  norm = Math.sqrt(norm);

  const tridiagonal = Matrix.zeros(LANCZOS_ROUNDS, LANCZOS_ROUNDS);
  for (let round = 0; round < LANCZOS_ROUNDS; round++) {
    for (const axis of AXES) normalise(current[axis], 1 / norm, scale[axis], volts[axis]);
    let diagonal = 0;
    for (const axis of AXES) {
      const [u, v] = across(axis);
      diagonal += curl(amps[axis], 0, reluctance[axis], volts[v], stride[u], volts[u], stride[v], start, end);
    }
    let squares = 0;
    for (const axis of AXES) {
      const [u, v] = across(axis);
      curl(previous[axis], round === 0 ? 0 : -norm, scale[axis], amps[u], -stride[v], amps[v], -stride[u], start, end);
      squares += subtract(previous[axis], diagonal, current[axis]);
    }
    tridiagonal.set(round, round, diagonal);
    if (round > 0) tridiagonal.set(round, round - 1, norm).set(round - 1, round, norm);
    norm = Math.sqrt(squares);
    [previous, current] = [current, previous];
  }
  return (SAFETY * 2) / Math.sqrt(Math.max(...new EigenvalueDecomposition(tridiagonal).realEigenvalues));
}

function normalise(values: Float32Array, factor: number, scale: Float32Array, scaled: Float32Array): void {
  for (let node = 0; node < values.length; node++) scaled[node] = (values[node] *= factor) * scale[node];
}

/** out = keep * out + gain * (difference of a - difference of b). Returns the sum of gain * curl^2. */
function curl(
  out: Float32Array,
  keep: number,
  gain: Float32Array,
  a: Float32Array,
  aStep: number,
  b: Float32Array,
  bStep: number,
  start: number,
  end: number,
): number {
  let energy = 0;
  for (let node = start; node < end; node++) {
    const loop = a[node + aStep] - a[node] - b[node + bStep] + b[node];
    out[node] = keep * out[node] + gain[node] * loop;
    energy += gain[node] * loop * loop;
  }
  return energy;
}

function subtract(values: Float32Array, factor: number, other: Float32Array): number {
  let squares = 0;
  for (let node = 0; node < values.length; node++) {
    const value = (values[node] -= factor * other[node]);
    squares += value * value;
  }
  return squares;
}
