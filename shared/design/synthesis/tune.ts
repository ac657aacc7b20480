import { max, range } from 'd3-array';
import { cutName, dimension, gapName, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { magnitudes } from '#base/math/complex-array.ts';
import { leastSquares } from '#base/math/least-squares.ts';
import { fromDb } from '#rf/decibel.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { s11, type Network } from '#rf/network.ts';
import { narrowestGapMm, narrowestLineMm, resized } from './outline.ts';
import type { Target } from './filter-specification.ts';

interface Freedom {
  readonly name: DimensionName;
  /** A change that disturbs the response about as much as any other freedom's. */
  readonly stepMm: number;
  readonly leastMm: number;
}

const MOST_STEPS = 4;
/** The cost of one step from the synthesised dimensions, as a reflection. It keeps the filter's skirts. */
const PULL = 0.02;

function freedoms(target: Target, design: Design): Freedom[] {
  const size = (name: DimensionName): number => dimension(design, name);
  const detuning = Math.min(0.015, target.fractionalBandwidth / 4);
  const gaps: DimensionName[] = ['d', 'dOut', ...range(design.hairpins - 1).map(gapName)];
  const all: Freedom[] = [
    ...gaps.map((name) => ({ name, stepMm: 0.15 * size(name), leastMm: narrowestGapMm(target) })),
    ...range(design.hairpins).map((index) => ({
      name: cutName(index),
      stepMm: detuning * size('resX1'),
      leastMm: -Infinity,
    })),
    { name: 'AfeedL', stepMm: 0.1 * size('AefeedL'), leastMm: Math.min(size('AfeedL'), size('resW')) },
    { name: 'AefeedL', stepMm: 0.1 * size('AefeedL'), leastMm: 0 },
    { name: 'AefeedW', stepMm: 0.15 * size('AefeedW'), leastMm: narrowestLineMm(target) },
    { name: 'patchY1', stepMm: detuning * size('patchY1'), leastMm: 0 },
  ];
  return all.filter(({ name }) => !(name in target.fixed));
}

/** Takes up, on a quick model, what the test boards miss: coupling past a neighbour, and the lines' delay. */
export function tune(
  target: Target,
  start: Design,
  returnLossDb: number,
  model: (design: Design, hz: Float64Array) => Network,
): Design {
  const free = freedoms(target, start);
  const hz = gridFrequencies({ ...target.band, points: 6 * start.hairpins + 9 });
  const designAt = (steps: Float64Array): Design =>
    resized(
      target,
      start,
      Object.fromEntries(
        free.map(({ name, stepMm, leastMm }, index) => [
          name,
          Math.max(leastMm, dimension(start, name) + steps[index] * stepMm),
        ]),
      ),
    );
  const reflections = (design: Design): Float64Array => magnitudes(s11(model(design, hz)));
  // Aiming a little beyond the goal reaches it, since the pull holds the result back.
  const goal = fromDb(-returnLossDb - 1);
  const residuals = (steps: Float64Array): Float64Array =>
    Float64Array.of(
      ...reflections(designAt(steps)).map((reflection) => Math.max(0, reflection - goal)),
      ...steps.map((step) => PULL * step),
    );
  const unmoved = new Float64Array(free.length);
  const [lower, upper] = [-MOST_STEPS, MOST_STEPS].map((bound) => unmoved.map(() => bound));
  const tuned = designAt(
    leastSquares(residuals, unmoved, { iterations: 12, tolerance: 0.02, step: 0.02, lower, upper }).x,
  );
  return max(reflections(tuned))! < max(reflections(start))! ? tuned : start;
}
