import type { JobControl, Progress } from '#base/jobs/job-control.ts';
import type { Layout } from '#board/layout/layout.ts';
import type { Grid } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';

export const MESH_QUALITIES = ['draft', 'normal', 'fine'] as const;
export type MeshQuality = (typeof MESH_QUALITIES)[number];

export interface FullWaveRequest {
  readonly layout: Layout;
  readonly grid: Grid;
  /** Default: normal. */
  readonly quality?: MeshQuality;
  /** Also find the far field and the surface current. */
  readonly fields?: boolean;
  /** A nearby layout whose cell counts to keep, so that a small change is free of meshing noise. */
  readonly meshLike?: Layout;
}

/** A cut through broadside. The angle is 0 above the board and 180 below it. */
export interface PatternCut {
  readonly degrees: Float64Array;
  readonly directivityDbi: Float64Array;
  readonly halfPowerBeamwidthDeg: number | null;
  readonly firstNullBeamwidthDeg: number | null;
}

/** What the board does at one frequency, driven at port 1. */
export interface FieldSample {
  readonly hz: number;
  readonly directivityDbi: number;
  /** Radiated over accepted power. */
  readonly efficiency: number;
  readonly gainDbi: number;
  /** Gain less the mismatch loss. */
  readonly realisedGainDbi: number;
  /** The plane that holds the feed line. */
  readonly ePlane: PatternCut;
  readonly hPlane: PatternCut;
  /** |J| on the top copper in A/m for 1 W incident, by cell of `currentMesh`, with x running fastest. */
  readonly surfaceCurrent: Float32Array;
}

export interface FullWaveFields {
  /** Rising in frequency, across the grid's span. */
  readonly samples: readonly FieldSample[];
  readonly currentMesh: { readonly xMm: Float64Array; readonly yMm: Float64Array };
  /** The gain at the frequency where the realised gain is highest. */
  readonly peakGainDbi: number;
  readonly peakHz: number;
}

export interface FullWaveResult {
  readonly network: Network;
  readonly quality: MeshQuality;
  readonly cells: number;
  readonly steps: number;
  /** The time that the solve took, also when it is read back from a cache. */
  readonly seconds: number;
  readonly solverVersion: number;
  readonly source: 'solved' | 'cache' | 'stored';
  readonly fields?: FullWaveFields;
}

export interface FullWaveProgress extends Progress {
  /** The curve so far. It is not a result. */
  readonly provisional?: Network;
}

/** The core asks for full-wave runs through this, and the host decides on threads and caching. */
export type FullWaveSolver = (
  request: FullWaveRequest,
  control?: JobControl<FullWaveProgress>,
) => Promise<FullWaveResult>;
