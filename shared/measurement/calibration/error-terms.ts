// The forward error model in the usual notation: m = e00 + er Γ / (1 - e11 Γ).
import { add, div, mul, ONE, sub, ZERO, type Complex } from '#base/math/complex.ts';
import { at, complexArray, complexZeros, mapComplex, type ComplexArray } from '#base/math/complex-array.ts';
import { REFLECT_STANDARDS, type Calibration } from './calibration.ts';
import { standardReflection, throughTransmission } from './kit-response.ts';

export interface ReflectionTerms {
  /** e00 */
  readonly directivity: ComplexArray;
  /** e11 */
  readonly sourceMatch: ComplexArray;
  /** er */
  readonly tracking: ComplexArray;
}

export interface TransmissionTerms {
  /** e30 */
  readonly leakage: ComplexArray;
  /** et */
  readonly tracking: ComplexArray;
  /** Whether the source match is taken out of S21 too. It needs S11 of the through. */
  readonly enhanced: boolean;
}

export interface ErrorTerms {
  readonly reflection: ReflectionTerms;
  readonly transmission?: TransmissionTerms;
}

type Standards = Pick<Calibration, 'hz' | 'readings' | 'kit'>;

/** Solves e00 + Γ m e11 - Γ Δ = m for three standards, where Δ = e00 e11 - er. */
function solvePoint(actual: Complex[], measured: Complex[]): [Complex, Complex, Complex] {
  // Taking the last equation from the others leaves two, in e11 and Δ.
  const [p, q] = [0, 1].map((k) => ({
    match: sub(mul(actual[k], measured[k]), mul(actual[2], measured[2])),
    delta: sub(actual[2], actual[k]),
    right: sub(measured[k], measured[2]),
  }));
  const determinant = sub(mul(p.match, q.delta), mul(q.match, p.delta));
  const e11 = div(sub(mul(p.right, q.delta), mul(q.right, p.delta)), determinant);
  const delta = div(sub(mul(p.match, q.right), mul(q.match, p.right)), determinant);
  const e00 = add(measured[2], mul(actual[2], sub(delta, mul(measured[2], e11))));
  return [e00, e11, sub(mul(e00, e11), delta)];
}

function solveReflection({ hz, readings, kit }: Standards): ReflectionTerms {
  const actual = REFLECT_STANDARDS.map((standard) => standardReflection(kit, standard, hz));
  const points = Array.from(hz, (_, index) =>
    solvePoint(
      actual.map((values) => at(values, index)),
      REFLECT_STANDARDS.map((standard) => at(readings[standard], index)),
    ),
  );
  const term = (which: number): ComplexArray => complexArray(hz.length, (index) => points[index][which]);
  return { directivity: term(0), sourceMatch: term(1), tracking: term(2) };
}

export function correctReflection(terms: ReflectionTerms, measured: ComplexArray): ComplexArray {
  return mapComplex(measured, (value, index) => {
    const net = sub(value, at(terms.directivity, index));
    return div(net, add(at(terms.tracking, index), mul(at(terms.sourceMatch, index), net)));
  });
}

const sourceMismatch = (terms: ReflectionTerms, reflection: Complex, index: number): Complex =>
  sub(ONE, mul(at(terms.sourceMatch, index), reflection));

function solveTransmission({ hz, readings, kit }: Standards, terms: ReflectionTerms): TransmissionTerms | undefined {
  if (!readings.through) return undefined;
  const leakage = readings.isolation ?? complexZeros(hz.length);
  // Port 2's match as port 1 sees it along the through: e22 T².
  const seen = readings.throughReflection && correctReflection(terms, readings.throughReflection);
  const tracking = mapComplex(readings.through, (value, index) => {
    const mismatch = sourceMismatch(terms, seen ? at(seen, index) : ZERO, index);
    return div(mul(sub(value, at(leakage, index)), mismatch), throughTransmission(kit, hz[index]));
  });
  return { leakage, tracking, enhanced: seen !== undefined };
}

/** Port 2's match remains: the result is S21 / (1 - e22 S22). */
export function correctTransmission(
  reflection: ReflectionTerms,
  { leakage, tracking, enhanced }: TransmissionTerms,
  measured: ComplexArray,
  correctedS11: ComplexArray,
): ComplexArray {
  return mapComplex(measured, (value, index) => {
    const response = div(sub(value, at(leakage, index)), at(tracking, index));
    return enhanced ? mul(response, sourceMismatch(reflection, at(correctedS11, index), index)) : response;
  });
}

// A live sweep is corrected segment by segment with one calibration.
const solved = new WeakMap<Standards, ErrorTerms>();

export function errorTerms(calibration: Standards): ErrorTerms {
  let terms = solved.get(calibration);
  if (!terms) {
    const reflection = solveReflection(calibration);
    terms = { reflection, transmission: solveTransmission(calibration, reflection) };
    solved.set(calibration, terms);
  }
  return terms;
}
