import type { JobControl, Progress } from '#base/jobs/job-control.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import type { Layout } from '#board/layout/layout.ts';
import type { Grid } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';

export const MESH_QUALITIES = ['draft', 'normal', 'fine'] as const;
export type MeshQuality = (typeof MESH_QUALITIES)[number];

export interface FullWaveRequest {
  /** Rectangles over a ground plane, or any board. */
  readonly layout: Layout | Pcb;
  readonly grid: Grid;
  /** Default: normal. */
  readonly quality?: MeshQuality;
  /** Also find the far field and the surface current. */
  readonly fields?: boolean;
  /** A nearby board whose cell counts to keep, so that a small change is free of meshing noise. */
  readonly meshLike?: Layout | Pcb;
}

/** In the board's frame once it is turned anticlockwise about the origin, which lays a slanted board along the grid. */
export interface MeshLines {
  readonly xMm: Float64Array;
  readonly yMm: Float64Array;
  readonly turnDeg: number;
}

export interface MeshPlan extends MeshLines {
  readonly cells: number;
  readonly expectedSeconds: number;
  readonly warnings: readonly string[];
}

/** How a result differs from that of a second mesh. */
export interface MeshError {
  /** The second mesh. */
  readonly quality: MeshQuality;
  /** This result's centre less the second's. */
  readonly shiftHz: number;
  readonly shiftShare: number;
  /** Of linear |S11|. */
  readonly rms: number;
  readonly sentence: string;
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
  /** |J| on one layer in A/m for 1 W incident, by cell of `currentMesh`, with x running fastest. */
  readonly surfaceCurrent: Float32Array;
}

export interface FullWaveFields {
  /** Rising in frequency, across the grid's span. */
  readonly samples: readonly FieldSample[];
  /** On the layer that holds most of the circuit. A program's own solver may leave out the turn and the layer, for 0. */
  readonly currentMesh: Pick<MeshLines, 'xMm' | 'yMm'> & { readonly turnDeg?: number; readonly layer?: number };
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
  /** Only on request. */
  readonly meshError?: MeshError;
}

export interface FullWaveProgress extends Progress {
  /** The curve so far. It is not a result. */
  readonly provisional?: Network;
}

/**
 * The core asks for full-wave runs through this, and the host decides on threads and caching. It is typed as a method
 * so that a program's own solver of rectangles can stand for it.
 */
export type FullWaveSolver = {
  solve(request: FullWaveRequest, control?: JobControl<FullWaveProgress>): Promise<FullWaveResult>;
}['solve'];
