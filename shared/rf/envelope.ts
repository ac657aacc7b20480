/** A range of |S11| against frequency, drawn as a band behind the traces. */
export interface Envelope {
  readonly hz: Float64Array;
  readonly lowDb: Float64Array;
  readonly highDb: Float64Array;
  /** For the legend. */
  readonly label?: string;
  /** The trace style whose colour it takes. Default: grey. */
  readonly style?: number;
}
