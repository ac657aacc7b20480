import { cross, least, range, sort, sum } from 'd3-array';
import { circuitTables } from '../circuit/circuit-tables.ts';
import { solveCircuit } from '../circuit/solve-circuit.ts';
import type { Design } from '#board/filtenna/design.ts';
import { at, complexZeros, mapComplex } from '#base/math/complex-array.ts';
import { sub } from '#base/math/complex.ts';
import { dot, leastSquares, type Residuals } from '#base/math/least-squares.ts';
import type { Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import type { Alignment, Run } from './alignment.ts';
import { correctionsFrom, noUnknowns, SEARCHED } from './correction-priors.ts';
import { fitTarget } from './fit-target.ts';
import { designDistance } from './reach.ts';

/** The misfit at one point that weighs as much as one standard deviation of a correction. */
const POINT_SIGMA = 0.01;
const DESCENT = { iterations: 40, tolerance: 2e-3, step: 1e-4 };
const [SEARCH_STARTS, SEARCH_ITERATIONS] = [6, 6];
/** A misfit this small cannot be a wrong minimum. */
const GOOD_RMS = 0.012;

/** Other runs of the same kind of board, which settle what one S11 curve cannot tell apart. */
export interface EarlierRuns {
  readonly runs: readonly Run[];
  readonly alignment: Alignment;
}

const pointsFor = ({ hairpins }: Design): number => 24 + 8 * hairpins;

function misfit(anchor: Run, others: readonly Run[]): Residuals {
  const targets = [anchor, ...others].map((run) => ({
    ...fitTarget(run, pointsFor(run.design)),
    // The corrections drift as a design moves, so a distant run says less about them here.
    weight: (run === anchor ? 1 : 0.7 / (1 + designDistance(anchor.design, run.design).distance)) / POINT_SIGMA,
  }));
  const length = sum(targets, (target) => target.length);
  return (unknowns) => {
    const residuals = new Float64Array(unknowns.length + length);
    residuals.set(unknowns);
    const corrections = correctionsFrom(anchor.design, unknowns);
    let filled = unknowns.length;
    for (const target of targets) {
      target.write(corrections, target.weight, residuals, filled);
      filled += target.length;
    }
    return residuals;
  };
}

/** Tries the detunings on a grid, then descends from the most promising until one fits. */
function searchUnknowns(design: Design, residualsAt: Residuals): Float64Array {
  const none = noUnknowns(design);
  const [hasFilter, hasPatch] = [design.topology !== 'patch', design.topology !== 'filter'];
  const patches = hasPatch ? cross(range(-3, 2.1, 0.5), [0, 1.2]) : [[0, 0]];
  const grid = cross(hasFilter ? range(-4, 3.1, 0.5) : [0], patches).map(([hairpins, [patch, radiation]]) =>
    none
      .with(SEARCHED.hairpinDetuning, hairpins)
      .with(SEARCHED.patchDetuning, patch)
      .with(SEARCHED.patchRadiation, radiation),
  );
  const costAt = (unknowns: Float64Array): number => {
    const residuals = residualsAt(unknowns);
    return dot(residuals, residuals);
  };
  const [best, ...rest] = sort(
    grid.map((x) => ({ x, cost: costAt(x) })),
    ({ cost }) => cost,
  );
  const first = leastSquares(residualsAt, best.x, DESCENT);
  if (first.cost < pointsFor(design) * (GOOD_RMS / POINT_SIGMA) ** 2 + none.length) return first.x;
  const brief = { ...DESCENT, iterations: SEARCH_ITERATIONS };
  const tries = range(SEARCH_STARTS).map((index) => leastSquares(residualsAt, rest[index * 2].x, brief));
  const second = leastSquares(residualsAt, least(tries, ({ cost }) => cost)!.x, DESCENT);
  return (second.cost < first.cost ? second : first).x;
}

/** Fits the circuit model's internal corrections to a full-wave run of `design`, and keeps what they leave over. */
export function align(design: Design, network: Network, earlier?: EarlierRuns): Alignment {
  if (network.ports !== (design.topology === 'filter' ? 2 : 1) || !network.hasPhase) {
    throw new UserError(
      'alignment.mismatch',
      `"${network.origin.label}" is not a full-wave run of "${design.name}". Run full-wave on that design first.`,
    );
  }
  const residualsAt = misfit({ design, network }, earlier?.runs ?? []);
  const unknowns = earlier
    ? leastSquares(residualsAt, earlier.alignment.unknowns, DESCENT).x
    : searchUnknowns(design, residualsAt);
  const corrections = correctionsFrom(design, unknowns);
  const { hz } = network;
  const residual = solveCircuit(circuitTables(design, hz), corrections).map((model, parameter) => {
    const run = network.s[parameter];
    return run ? mapComplex(run, (value, point) => sub(value, at(model, point))) : complexZeros(hz.length);
  });
  const [{ re, im }] = residual;
  return {
    design,
    corrections,
    unknowns,
    hz,
    residual,
    residualRms: Math.sqrt((dot(re, re) + dot(im, im)) / hz.length),
  };
}
