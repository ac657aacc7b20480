import { couplingsOf, type Couplings } from './band-pass.ts';
import { chebyshevValues } from './chebyshev.ts';
import type { Target } from './filter-specification.ts';

export interface Prototype extends Couplings {
  /** g1 to g(n+1). */
  readonly g: readonly number[];
}

export function prototypeOf({ rippleDb, fractionalBandwidth }: Target, resonators: number): Prototype {
  const g = chebyshevValues(resonators, rippleDb);
  return { g, ...couplingsOf(g, fractionalBandwidth) };
}
