import type { Design } from '#board/filtenna/design.ts';
import { substrateAt } from '../microstrip/causal-dielectric.ts';
import { microstrip } from '../microstrip/line.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { centreHz } from '#rf/frequency.ts';
import { CHAIN_COLUMNS } from './cascade.ts';
import { etchedWidth, inputChain, outputChain, type DesignAt } from './feed-lines.ts';
import { filterAdmittance, filterColumns } from './filter-admittance.ts';
import { filterGeometry } from './filter-geometry.ts';
import { refuseUnsolvable } from './model-range.ts';
import { PATCH, patchTerms } from './patch-terms.ts';
import { tabulate, type Table } from './smooth-table.ts';

/** Below this the board is a tiny capacitor, and the nodal equations lose their precision. */
const LOWEST_HZ = 1e5;

export interface FilterTables {
  readonly hairpins: number;
  /** A hairpin's susceptance slope, (f/2) dB/df at an open end, normalised to 50 ohm. */
  readonly slope: number;
  readonly input: Table;
  readonly admittance: Table;
}

/** A design's parts over a sweep. Making these is the costly step; `solveCircuit` joins them cheaply. */
export interface CircuitTables {
  readonly hz: Float64Array;
  readonly centreHz: number;
  readonly filter?: FilterTables;
  readonly output: Table;
  readonly patch?: Table;
}

/** `sameFilter` spares the filter's cost when it is known to be that of a design already tabulated on this sweep. */
export function circuitTables(design: Design, hz: Float64Array, sameFilter?: FilterTables): CircuitTables {
  refuseUnsolvable(design, hz);
  const centre = centreHz(design.band);
  const table = (columns: number, rowAt: (at: DesignAt) => ArrayLike<number>): Table =>
    tabulate(hz, columns, (asked) => {
      const here = Math.max(LOWEST_HZ, asked);
      return rowAt({ design, substrate: substrateAt(design.substrate, centre, here), hz: here });
    });
  const filterTables = (): FilterTables => {
    const geometry = filterGeometry(design);
    return {
      hairpins: design.hairpins,
      slope: (Math.PI * SYSTEM_OHMS) / (2 * microstrip(design.substrate, etchedWidth(design, 'resW'), centre).z0),
      input: table(CHAIN_COLUMNS, (at) => inputChain(at).m),
      admittance: table(filterColumns(design.hairpins), (at) => filterAdmittance(at.substrate, geometry, at.hz)),
    };
  };
  return {
    hz,
    centreHz: centre,
    filter: design.topology === 'patch' ? undefined : (sameFilter ?? filterTables()),
    output: table(CHAIN_COLUMNS, (at) => outputChain(at).m),
    patch: design.topology === 'filter' ? undefined : table(PATCH.columns, patchTerms),
  };
}
