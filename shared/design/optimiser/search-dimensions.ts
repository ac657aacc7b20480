import { range, sort } from 'd3-array';
import type { Design } from '#board/filtenna/design.ts';
import { magnitudes } from '#base/math/complex-array.ts';
import { leastSquares } from '#base/math/least-squares.ts';
import type { Random } from '#base/math/random.ts';
import { toDb } from '#rf/decibel.ts';
import { UserError } from '#base/user-error.ts';
import type { Prediction, AlignedSurrogate } from './aligned-surrogate.ts';
import { rounded, valuesOf, withValues, type Variable } from './variables.ts';

/** Least squares on |S11| raised to these powers in turn closes in on the least worst case. */
const POWERS = [2, 6, 20];
const [SCATTERED_STARTS, FINALISTS] = [16, 3];
/** What a move of one unit must gain, in dB, so that dimensions which do not matter stay where they are. */
const [NEAR_TOLL_DB, WIDE_TOLL_DB] = [0.03, 0.001];
const LEAK_WEIGHT = 10;

export interface SearchSpace {
  readonly surrogate: AlignedSurrogate;
  readonly variables: readonly Variable[];
  /** Whether the fabricator can make it. */
  readonly buildable: (design: Design) => boolean;
}

export interface Proposal {
  readonly design: Design;
  /** The aligned model's worst return loss. It steers the search and is never reported. */
  readonly predictedDb: number;
}

interface Descent {
  readonly origin: Design;
  /** How far each dimension may move from `origin`, in its units. */
  readonly radius: number;
  readonly tollDb: number;
}

const worst = ({ reflection, leaks }: Prediction): number =>
  Math.max(...magnitudes(reflection)) + Math.max(0, ...leaks);

/** Undefined where the dimensions do not make a board. */
function predict({ surrogate }: SearchSpace, design: Design): Prediction | undefined {
  try {
    return surrogate(design);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function descend(
  space: SearchSpace,
  { origin, radius, tollDb }: Descent,
  from: Design,
  power: number,
  iterations: number,
): Design {
  const { variables } = space;
  const first = predict(space, from);
  if (!first) return from;
  const centre = valuesOf(origin, variables);
  const toUnits = (values: Float64Array): Float64Array =>
    values.map((mm, index) => (mm - centre[index]) / variables[index].unit);
  const designAt = (x: Float64Array): Design =>
    withValues(
      origin,
      variables,
      x.map((units, index) => centre[index] + units * variables[index].unit),
    );
  const [level, points] = [worst(first), first.reflection.re.length];
  const toll = Math.sqrt((tollDb * power * Math.LN10) / 20);

  const residualsAt = (x: Float64Array): Float64Array => {
    const residuals = new Float64Array(2 * points + first.leaks.length + x.length);
    const prediction = predict(space, designAt(x));
    if (!prediction) return residuals.fill(1e3);
    const { re, im } = prediction.reflection;
    magnitudes(prediction.reflection).forEach((magnitude, point) => {
      const weight = (magnitude / level) ** (power - 1) / (level * Math.sqrt(points));
      residuals[2 * point] = weight * re[point];
      residuals[2 * point + 1] = weight * im[point];
    });
    residuals.set(
      [...prediction.leaks.map((leak) => LEAK_WEIGHT * leak), ...x.map((units) => toll * units)],
      2 * points,
    );
    return residuals;
  };
  const { x } = leastSquares(residualsAt, toUnits(valuesOf(from, variables)), {
    iterations,
    tolerance: 1e-3 * power,
    step: 0.003,
    lower: toUnits(Float64Array.from(variables, ({ least }) => least)).map((units) => Math.max(units, -radius)),
    upper: toUnits(Float64Array.from(variables, ({ most }) => most)).map((units) => Math.min(units, radius)),
  });
  return designAt(x);
}

function proposalOf(space: SearchSpace, design: Design): Proposal {
  const prediction = predict(space, design);
  return { design, predictedDb: prediction && space.buildable(design) ? -toDb(worst(prediction)) : -Infinity };
}

function polish(space: SearchSpace, descent: Descent, from: Design): Proposal {
  const polished = POWERS.reduce((design, power) => descend(space, descent, design, power, 20), from);
  return proposalOf(space, rounded(polished, space.variables));
}

/** The best that the aligned model finds within `radius` units of `origin` in each dimension. */
export const searchNear = (space: SearchSpace, origin: Design, radius: number): Proposal =>
  polish(space, { origin, radius, tollDb: NEAR_TOLL_DB }, origin);

/** The best within the bounds. The antenna's lines repeat every half wave, so they start from scattered values. */
export function searchWide(space: SearchSpace, origin: Design, random: Random): Proposal {
  const { variables } = space;
  const descent = { origin, radius: Infinity, tollDb: WIDE_TOLL_DB };
  const values = valuesOf(origin, variables);
  const scattered = variables.map(({ name }) => /^(A|stub|insetL)/.test(name));
  const starts = range(scattered.includes(true) ? SCATTERED_STARTS : 0).map(() => {
    const drawn = variables.map(({ least, most }, index) =>
      scattered[index] ? least + random.uniform() * (most - least) : values[index],
    );
    return withValues(origin, variables, Float64Array.from(drawn));
  });
  const byPromise = (proposals: Proposal[]): Proposal[] => sort(proposals, ({ predictedDb }) => -predictedDb);
  const tried = byPromise([origin, ...starts].map((start) => proposalOf(space, descend(space, descent, start, 1, 10))));
  return byPromise(tried.slice(0, FINALISTS).map(({ design }) => polish(space, descent, design)))[0];
}
