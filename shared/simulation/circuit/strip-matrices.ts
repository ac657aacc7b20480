// The per-length matrices of many parallel strips, built from pairs: each strip starts as a lone line, and each
// neighbour adds what the even and odd modes of that pair say. Strips further apart couple through their images.
import type { Substrate } from '#board/layout/layout.ts';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { add, complex, div, ONE, scale, sub, ZERO, type Complex } from '#base/math/complex.ts';
import { coupledLines } from '../microstrip/coupled-lines.ts';
import { microstrip, propagationPerMm, type LossyMode } from '../microstrip/line.ts';
import { ETA0, METRES_PER_MM, SYSTEM_OHMS } from '#rf/constants.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import type { Strip } from './filter-geometry.ts';

/** Series impedance per mm, and the inverse of shunt admittance per mm, normalised to 50 ohm. */
interface PerLength {
  readonly series: Complex;
  readonly elastance: Complex;
}

interface PairTerms {
  /** What each strip's own terms gain from the other's presence. */
  readonly own: PerLength;
  readonly mutual: PerLength;
}

/** The coupled-line fits leave their range here, and are meaningless well below it. */
const LEAST_GAP_RATIO = 0.01;

function perLength(mode: LossyMode, hz: number): PerLength {
  const [z, beta] = [mode.z0 / SYSTEM_OHMS, propagationPerMm(mode, hz).im];
  return {
    series: complex(2 * mode.copperLoss * METRES_PER_MM * z, beta * z),
    elastance: div(ONE, complex((2 * mode.dielectricLoss * METRES_PER_MM) / z, beta / z)),
  };
}

function neighbourTerms(substrate: Substrate, width: number, gap: number, hz: number): PairTerms {
  const modes = coupledLines(substrate, width, Math.max(gap, LEAST_GAP_RATIO * substrate.height), hz);
  const [even, odd, lone] = [modes.even, modes.odd, microstrip(substrate, width, hz)].map((mode) =>
    perLength(mode, hz),
  );
  const own = (key: keyof PerLength): Complex => sub(scale(add(even[key], odd[key]), 0.5), lone[key]);
  const mutual = (key: keyof PerLength): Complex => scale(sub(even[key], odd[key]), 0.5);
  return {
    own: { series: own('series'), elastance: own('elastance') },
    mutual: { series: mutual('series'), elastance: mutual('elastance') },
  };
}

/** Two filaments over a ground plane. Far away, the substrate weakens each one's electric dipole by its permittivity. */
function distantTerms({ height, permittivity }: Substrate, distance: number, hz: number): PairTerms {
  const mutual = (ETA0 / SYSTEM_OHMS / (4 * Math.PI)) * Math.log(1 + ((2 * height) / distance) ** 2);
  const k0 = radiansPerMm(hz);
  return {
    own: { series: ZERO, elastance: ZERO },
    mutual: { series: complex(0, k0 * mutual), elastance: complex(0, -mutual / (k0 * permittivity ** 2)) },
  };
}

/** Writes the matrices of those strips that are present in one section. */
export type WriteMatrices = (present: readonly number[], series: ComplexArray, elastance: ComplexArray) => void;

export function stripMatrices(substrate: Substrate, strips: readonly Strip[], hz: number): WriteMatrices {
  const lone = strips.map(({ width }) => perLength(microstrip(substrate, width, hz), hz));
  // A filter repeats its gaps, and the coupled-line fits are the costly part.
  const known = new Map<number, PairTerms>();
  const pairs = strips.map((far, index) =>
    strips.slice(0, index).map((near, nearIndex) => {
      if (nearIndex < index - 1) return distantTerms(substrate, far.y - near.y, hz);
      const width = (far.width + near.width) / 2;
      const key = Math.round(width * 1e6) * 1e8 + Math.round((far.y - near.y) * 1e6);
      if (!known.has(key)) known.set(key, neighbourTerms(substrate, width, far.y - near.y - width, hz));
      return known.get(key)!;
    }),
  );

  return (present, series, elastance) => {
    const size = present.length;
    const addAt = (row: number, column: number, terms: PerLength): void => {
      const at = row * size + column;
      series.re[at] += terms.series.re;
      series.im[at] += terms.series.im;
      elastance.re[at] += terms.elastance.re;
      elastance.im[at] += terms.elastance.im;
    };
    for (const values of [series.re, series.im, elastance.re, elastance.im]) values.fill(0);
    for (let row = 0; row < size; row++) {
      addAt(row, row, lone[present[row]]);
      for (let column = 0; column < row; column++) {
        const { own, mutual } = pairs[present[row]][present[column]];
        addAt(row, row, own);
        addAt(column, column, own);
        addAt(row, column, mutual);
        addAt(column, row, mutual);
      }
    }
  };
}
