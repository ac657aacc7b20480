import type { Corrections } from '../circuit/corrections.ts';
import type { Design } from '#board/filtenna/design.ts';
import type { ComplexArray } from '#base/math/complex-array.ts';
import type { Network } from '#rf/network.ts';

/** A design with its full-wave response. */
export interface Run {
  readonly design: Design;
  readonly network: Network;
}

/** What makes the circuit model reproduce one full-wave run. It is plain data, and is not stored. */
export interface Alignment {
  /** The design that was run: the anchor. */
  readonly design: Design;
  readonly corrections: Corrections;
  /** The corrections as the fit saw them, in standard deviations, from which a later fit can start. */
  readonly unknowns: Float64Array;
  readonly hz: Float64Array;
  /** The run less the corrected model, for each S-parameter. */
  readonly residual: readonly ComplexArray[];
  /** The rms of S11's residual. The larger it is, the less of the board the model explains. */
  readonly residualRms: number;
}
