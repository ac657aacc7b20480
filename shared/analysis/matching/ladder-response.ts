import { cross, range } from 'd3-array';
import { at, complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { add, div, ONE, scale, type Complex } from '#base/math/complex.ts';
import { toleranceOf } from './chip-parts.ts';
import { loadState, reflectionAt, through, type State } from './ladder.ts';
import type { Rung } from './search-ladders.ts';

const ARC_STEPS = 24;

/** The ladder's input, with each part's value multiplied by its factor. */
export const inputState = (ladder: readonly Rung[], hz: number, load: Complex, factors: number[] = []): State =>
  ladder.reduceRight((state, { part, place }, n) => through(part.chain(place, hz, factors[n]), state), loadState(load));

export const inputReflection = (
  ladder: readonly Rung[],
  hz: Float64Array,
  load: ComplexArray,
  factors?: number[],
): ComplexArray => complexArray(hz.length, (n) => reflectionAt(inputState(ladder, hz[n], at(load, n), factors)));

/** Each part low, nominal and high, in every combination. */
export const toleranceCorners = (ladder: readonly Rung[]): number[][] =>
  ladder.reduce<number[][]>(
    (corners, { part }) => cross(corners, [-1, 0, 1], (corner, side) => [...corner, 1 + side * toleranceOf(part)]),
    [[]],
  );

/** The way that each part moves the reflection: a series part adds impedance, and a shunt part admittance. */
export const smithArcs = (ladder: readonly Rung[], hz: number, load: Complex): Complex[][] =>
  ladder.map(({ place }, index) => {
    const [from, to] = [index + 1, index].map((first) => {
      const [volts, amps] = inputState(ladder.slice(first), hz, load);
      return place === 'series' ? div(volts, amps) : div(amps, volts);
    });
    return range(ARC_STEPS + 1).map((step) => {
      const value = add(scale(from, 1 - step / ARC_STEPS), scale(to, step / ARC_STEPS));
      return reflectionAt(place === 'series' ? [value, ONE] : [ONE, value]);
    });
  });
