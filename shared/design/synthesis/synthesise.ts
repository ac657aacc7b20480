// The procedure of Elastal's thesis (2015), carried out by a solver on small test boards.
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { layoutOf } from '#board/filtenna/board.ts';
import { checkDimension } from '#board/filtenna/design-parts.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import type { FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import { throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import { lumpedBandPass, type LumpedResonator } from './band-pass.ts';
import { circuitDraft, FULL_WAVE_CURVE_POINTS, fullWaveDraft } from './drafts.ts';
import type { Joined, Readings } from './join.ts';
import { prototypeOf, type Prototype } from './prototype.ts';
import { shortfalls } from './shortfalls.ts';
import { targetOf, type Specification, type Target } from './filter-specification.ts';
import { byCircuit, type Simulate } from './test-boards.ts';
import { tune } from './tune.ts';
import { checked, settled } from './whole-board.ts';

export interface Synthesis extends Joined {
  readonly target: Target;
  /** The hairpin filter by itself, between two 50 ohm ports. */
  readonly filter: Prototype;
  readonly lumped: readonly LumpedResonator[];
  /** One order higher, with the patch as the last resonator. */
  readonly joint: Prototype;
  /** Which solver the readings and `returnLossDb` come from. */
  readonly solver: 'circuit' | 'fullwave';
  readonly readings: Readings;
  /** The worst in the band, for `design`. */
  readonly returnLossDb: number;
  readonly warnings: readonly string[];
}

export interface SynthesisControl extends JobControl {
  /** Reads the test boards with this solver rather than the circuit model. */
  readonly fullWave?: FullWaveSolver;
}

/** One for the hairpin, three for the patch, two for the whole board, and the two curves. */
const USUAL_FULL_WAVE_RUNS = 6 + 2 * FULL_WAVE_CURVE_POINTS;

function byFullWave(solver: FullWaveSolver, { signal, onUpdate }: JobControl): Simulate {
  let runs = 0;
  return async (design, grid) => {
    throwIfCancelled(signal);
    const done = runs++;
    const report = ({ fraction }: { fraction: number }): void =>
      onUpdate?.({
        fraction: Math.min(0.99, (done + fraction) / USUAL_FULL_WAVE_RUNS),
        message: `Full-wave run ${done + 1}: ${design.name}`,
      });
    report({ fraction: 0 });
    return (await solver({ layout: layoutOf(design), grid }, { signal, onUpdate: report })).network;
  };
}

/** A buildable filtenna for a specification, with every step's numbers. `warnings` say where it falls short. */
export async function synthesise(specification: Specification, control: SynthesisControl = {}): Promise<Synthesis> {
  const target = targetOf(specification);
  for (const [name, mm] of Object.entries(target.fixed)) checkDimension(name as DimensionName, mm);
  const quick = await circuitDraft(target);
  const fullWave = control.fullWave && byFullWave(control.fullWave, control);
  const { matched, gaps, readings, design: drafted } = fullWave ? await fullWaveDraft(target, fullWave, quick) : quick;
  const goalDb = matched?.returnLossDb ?? target.returnLossDb;
  const { design, response, returnLossDb } = fullWave
    ? await settled(target, fullWave, drafted, goalDb)
    : await checked(target, byCircuit, tune(target, drafted, goalDb, simulateCircuit));
  const filter = prototypeOf(target, target.order);
  const synthesis = {
    target,
    filter,
    lumped: lumpedBandPass(filter.g, target.centreHz, target.fractionalBandwidth),
    joint: prototypeOf(target, target.order + 1),
    solver: fullWave ? ('fullwave' as const) : ('circuit' as const),
    readings,
    matched,
    gaps,
    design,
    returnLossDb,
  };
  return { ...synthesis, warnings: [...shortfalls(target, synthesis), ...(response.origin.warnings ?? [])] };
}
