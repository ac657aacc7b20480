import type { Random } from '#base/math/random.ts';
import type { Faults } from './faults.ts';
import type { FrontEnd } from './front-end.ts';

/** What a firmware runs on. */
export interface Hardware {
  readonly frontEnd: FrontEnd;
  readonly faults: Faults;
  readonly random: Random;
  /** At the usual IF bandwidth. */
  readonly msPerPoint: number;
  /** Faults on the cable strike only replies that carry points. */
  readonly send: (bytes: Buffer, carriesPoints?: boolean) => void;
}

export interface Firmware {
  receive(bytes: Buffer): void;
  /** The host has opened the port. */
  opened(): void;
  /** Finishes what it has measured so far, before something else is attached. */
  catchUp?(): void;
  /** Stops its timers. */
  switchOff(): void;
  /** What the user would find on the instrument now. */
  panel(): Readonly<Record<string, unknown>>;
}
