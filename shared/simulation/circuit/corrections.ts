/** A lumped error at a joint: a series reactance and a shunt susceptance at the band's centre, normalised to 50 ohm. */
export interface Joint {
  readonly series: number;
  readonly shunt: number;
}

/**
 * Adjustments inside the circuit model, which stand for what its formulas miss. Zero, or absent, changes nothing.
 * Each is tied to a part, so it stays true as the dimensions move.
 */
export interface Corrections {
  /** Each hairpin's fractional change of frequency. */
  readonly detuning: readonly number[];
  /** Each hairpin's added 1/Q. */
  readonly loss: readonly number[];
  /** The log of a factor on each coupling along the chain, from the input's to the output's. */
  readonly coupling: readonly number[];
  /** An added coupling coefficient from each node of that chain to the next but one. */
  readonly crossCoupling: readonly number[];
  readonly connector: Joint;
  readonly filterInput: Joint;
  readonly filterOutput: Joint;
  /** Radians added at the band's centre, before and after the filter. */
  readonly inputPhase: number;
  readonly outputPhase: number;
  /** Nepers added to each of those lines, for what they and the connector radiate. */
  readonly lineLoss: number;
  readonly patchFeed: Joint;
  /** The patch's fractional change of frequency. */
  readonly patchDetuning: number;
  /** The log of a factor on the patch's radiation, and so on its bandwidth. */
  readonly patchRadiation: number;
  /** An added power of frequency in that radiation. */
  readonly patchRadiationSlope: number;
  /** The log of a factor on the patch's impedance. */
  readonly patchImpedance: number;
}

const IDEAL: Joint = { series: 0, shunt: 0 };

export const NO_CORRECTIONS: Corrections = {
  detuning: [],
  loss: [],
  coupling: [],
  crossCoupling: [],
  connector: IDEAL,
  filterInput: IDEAL,
  filterOutput: IDEAL,
  inputPhase: 0,
  outputPhase: 0,
  lineLoss: 0,
  patchFeed: IDEAL,
  patchDetuning: 0,
  patchRadiation: 0,
  patchRadiationSlope: 0,
  patchImpedance: 0,
};
