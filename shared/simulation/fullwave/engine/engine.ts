import type { Operator } from '../operator/operator.ts';
import type { Axis } from '../units.ts';

/** A current into some edges. `waveform` has one value a step, centred in that step, and zero follows it. */
export interface Source {
  readonly edges: readonly { readonly axis: Axis; readonly node: number; readonly drive: number }[];
  readonly waveform: Float32Array;
}

/** Steps the fields. After n steps, voltages are at time n and currents at n - 1/2. */
export interface Engine {
  /** `advance` takes multiples of this. */
  readonly stepsAtOnce: number;
  /** `meanwhile` runs on this thread while any others are stepping, so it must not read the fields. */
  advance(steps: number, meanwhile?: () => void): void;
  voltage(axis: Axis, node: number): number;
  current(axis: Axis, node: number): number;
  close(): void;
}

export type EngineFactory = (operator: Operator, source: Source) => Engine;
