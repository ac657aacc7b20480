/** What the virtual analyser can do wrong. Each has been seen on a real one. */
export const FAULTS = [
  // When the port is opened
  'stale-bytes',
  'left-mid-sweep',
  'half-command',
  'slow-answer',
  // On the cable, once per reply that carries points
  'fragmented',
  'lost-bytes',
  'junk-byte',
  'lost-reply',
  'silence',
  'pulled-cable',
  // In the firmware, once per reply that carries points
  'corrupt-value',
  'missing-point',
  'wrong-points',
  'weak-supply',
  // Text only
  'decimal-comma',
  'spare-prompt',
  'kilohertz',
  'zero-padding',
  'strong-receiver',
  // Binary only
  'zero-reference',
  'no-checksum',
] as const;
export type Fault = (typeof FAULTS)[number];

export interface FaultTiming {
  /** How many chances to let pass first. Default: none. */
  readonly after?: number;
  /** Default: once. */
  readonly times?: number;
}

export class Faults {
  private readonly armed = new Map<Fault, { after: number; times: number }>();

  inject(fault: Fault, { after = 0, times = 1 }: FaultTiming = {}): void {
    this.armed.set(fault, { after, times });
  }

  clear(): void {
    this.armed.clear();
  }

  /** Offers the fault one chance to happen. */
  strikes(fault: Fault): boolean {
    const timing = this.armed.get(fault);
    return timing !== undefined && timing.after-- <= 0 && timing.times-- > 0;
  }
}
