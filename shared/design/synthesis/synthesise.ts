// The procedure of Elastal's thesis (2015), carried out by a solver on small test boards.
import { layoutOf } from '#board/filtenna/board.ts';
import { checkDimension } from '#board/filtenna/design-parts.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import type { FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import { throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import { lumpedBandPass, type LumpedResonator } from './band-pass.ts';
import { designSolver, YIELD_RUNS } from '../optimiser/design-solver.ts';
import { circuitDraft, fullWaveDraft } from './drafts.ts';
import type { Joined, Readings } from './join.ts';
import { prototypeOf, type Prototype } from './prototype.ts';
import { shortfalls } from './shortfalls.ts';
import { targetOf, type Specification, type Target } from './filter-specification.ts';
import type { Simulate } from './test-boards.ts';
import { settled, sketched, type WholeBoard } from './whole-board.ts';

export interface Synthesis extends Joined, WholeBoard {
  readonly target: Target;
  /** The hairpin filter by itself, between two 50 ohm ports. */
  readonly filter: Prototype;
  readonly lumped: readonly LumpedResonator[];
  /** One order higher, with the patch as the last resonator. */
  readonly joint: Prototype;
  /** Which solver the readings and the figures come from. */
  readonly solver: 'circuit' | 'fullwave';
  readonly readings: Readings;
  readonly fullWaveRuns: number;
}

export interface SynthesisControl extends JobControl {
  /** Reads the test boards and tunes the whole with this solver, rather than the circuit model. */
  readonly fullWave?: FullWaveSolver;
}

/** The test boards take at most 16, which leaves four to tune the whole board before its yield is found. */
export const MOST_FULL_WAVE_RUNS = 25;

type Outcome = Joined & WholeBoard & Pick<Synthesis, 'readings' | 'solver' | 'fullWaveRuns'>;

async function byCircuitModel(target: Target): Promise<Outcome> {
  const { matched, gaps, readings, design } = await circuitDraft(target);
  const whole = sketched(target, design, matched?.returnLossDb ?? target.returnLossDb);
  return { matched, gaps, readings, ...whole, solver: 'circuit', fullWaveRuns: 0 };
}

async function byFullWave(target: Target, solver: FullWaveSolver, { signal, onUpdate }: JobControl): Promise<Outcome> {
  let runs = 0;
  const counted: FullWaveSolver = (request) => {
    throwIfCancelled(signal);
    const done = runs++;
    const board = request.meshLike ? 'the tolerances' : request.layout.name;
    const report = ({ fraction }: { fraction: number }): void =>
      onUpdate?.({
        fraction: Math.min(0.99, (done + fraction) / MOST_FULL_WAVE_RUNS),
        message: `Full-wave run ${done + 1} of up to ${MOST_FULL_WAVE_RUNS}: ${board}`,
      });
    report({ fraction: 0 });
    return solver(request, { signal, onUpdate: report });
  };
  const simulate: Simulate = async (design, grid) => (await counted({ layout: layoutOf(design), grid })).network;
  const { matched, gaps, readings, design } = await fullWaveDraft(target, simulate, await circuitDraft(target));
  const runsLeft = MOST_FULL_WAVE_RUNS - YIELD_RUNS - runs;
  const whole = await settled(target, design, designSolver(counted), runsLeft, { signal });
  return { matched, gaps, readings, ...whole, solver: 'fullwave', fullWaveRuns: runs };
}

/** A buildable filtenna for a specification, with every step's numbers. `warnings` say where it falls short. */
export async function synthesise(specification: Specification, control: SynthesisControl = {}): Promise<Synthesis> {
  const target = targetOf(specification);
  for (const [name, mm] of Object.entries(target.fixed)) checkDimension(name as DimensionName, mm);
  const outcome = await (control.fullWave ? byFullWave(target, control.fullWave, control) : byCircuitModel(target));
  const filter = prototypeOf(target, target.order);
  return {
    target,
    filter,
    lumped: lumpedBandPass(filter.g, target.centreHz, target.fractionalBandwidth),
    joint: prototypeOf(target, target.order + 1),
    ...outcome,
    warnings: [...shortfalls(target, outcome), ...outcome.warnings],
  };
}
