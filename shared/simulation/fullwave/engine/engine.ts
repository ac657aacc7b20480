import type { Operator } from '../operator/operator.ts';
import type { Axis } from '../units.ts';

/** A current into some edges. `waveform` has one value a step, centred in that step, and zero follows it. */
export interface Source {
  readonly edges: readonly { readonly axis: Axis; readonly node: number; readonly drive: number }[];
  readonly waveform: Float32Array;
}

/** One voltage or current, and what its reading is multiplied by. */
export interface Tap {
  readonly field: 'voltage' | 'current';
  readonly axis: Axis;
  readonly node: number;
  readonly scale: number;
}

/** Steps the fields. After n steps, voltages are at time n and currents at n - 1/2. */
export interface Engine {
  /** `advance` takes multiples of this. */
  readonly stepsAtOnce: number;
  /** `meanwhile` runs on this thread while any others are stepping, so it must not read the fields. */
  advance(steps: number, meanwhile?: () => void): void;
  /** Returns a function that reads these taps. All threads wait for it, so whatever else there is to do comes later. */
  meter(taps: readonly Tap[]): () => Float32Array;
  close(): void;
}

export type EngineFactory = (operator: Operator, source: Source) => Engine;
