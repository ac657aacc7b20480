// Ranges and point counts are from the firmware headers where the firmware is open, and otherwise from NanoVNA-Saver.
import type { InstrumentLimits } from './instrument.ts';

export interface Model {
  readonly name: string;
  readonly limits: InstrumentLimits;
  /** Typical, at the usual IF bandwidth. It sizes segments and deadlines. */
  readonly msPerPoint: number;
}

type Range = readonly [minHz: number, maxHz: number, reachHz?: number];

function model(
  name: string,
  [minHz, maxHz, reachHz = maxHz]: Range,
  [minPoints, maxPoints]: readonly [number, number],
  msPerPoint: number,
  resolutionHz?: number,
): Model {
  return {
    name,
    msPerPoint,
    limits: { minHz, maxHz, reachHz, minPoints, maxPoints, resolutionHz, ifBandwidthsHz: [], powerLevels: [] },
  };
}

/** The first NanoVNA and its kin return numbers up to here, from ever weaker harmonics of a square wave. */
const HARMONIC_REACH_HZ = 2.7e9;

export const MODELS = {
  original: model('NanoVNA', [50e3, 900e6, HARMONIC_REACH_HZ], [11, 101], 10),
  h: model('NanoVNA-H', [10e3, 1.5e9, HARMONIC_REACH_HZ], [11, 101], 10),
  h4: model('NanoVNA-H4', [10e3, 1.5e9, HARMONIC_REACH_HZ], [11, 401], 10),
  f: model('NanoVNA-F', [10e3, 1.5e9, HARMONIC_REACH_HZ], [11, 101], 10),
  'f-v2': model('NanoVNA-F V2', [50e3, 3e9], [11, 301], 5.7),
  // It claims 6.3 GHz, and returns zeros above 6.
  'f-v3': model('NanoVNA-F V3', [50e3, 6e9], [51, 801], 5),
  jncradio: model('JNCRadio VNA 3G', [50e3, 3e9], [11, 1001], 6),
  sv4401a: model('SV4401A', [50e3, 4.4e9], [101, 1001], 5),
  sv6301a: model('SV6301A', [1e6, 6.3e9], [101, 1001], 4),
  v2: model('NanoVNA V2', [50e3, 3e9, 4.4e9], [1, 1024], 10, 12.5e3),
  'v2-plus': model('NanoVNA V2 Plus', [50e3, 3e9, 4.4e9], [1, 1024], 5, 10e3),
  'v2-plus4': model('NanoVNA V2 Plus4', [50e3, 4.4e9], [1, 65535], 2.5),
  litevna: model('LiteVNA', [50e3, 6.3e9], [1, 65535], 2),
  librevna: model('LibreVNA', [100e3, 6e9], [2, 4501], 0.1),
} as const satisfies Record<string, Model>;

export type ModelId = keyof typeof MODELS;
