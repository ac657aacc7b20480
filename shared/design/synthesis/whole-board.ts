import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { circuitEfficiency } from '#simulation/circuit/circuit-efficiency.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { lossWarnings } from '#analysis/performance/loss-warning.ts';
import { radiationOf, type Radiation } from '#analysis/performance/radiation.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import { defaultGridOf, layoutOf } from '#board/filtenna/board.ts';
import { dimension, dimensionNames, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { formatBand, gridFrequencies } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import type { DesignSolver } from '../optimiser/design-solver.ts';
import { optimise } from '../optimiser/optimise.ts';
import type { Yield } from '../optimiser/outcome.ts';
import { toMicrons } from './outline.ts';
import type { Target } from './filter-specification.ts';
import { tune } from './tune.ts';

/** The finished design, with its figures. */
export interface WholeBoard {
  readonly design: Design;
  /** The worst in the band. */
  readonly returnLossDb: number;
  /** Radiated over accepted power in the band, from 0 to 1. The circuit model's is an estimate. */
  readonly efficiency: number;
  /** By full-wave only. */
  readonly radiation: Radiation | null;
  readonly yield: Yield | null;
  readonly warnings: readonly string[];
}

/** Dimensions that the user has set may leave the optimiser nothing that it can do. */
const UNTUNABLE = ['optimiser.unbuildable', 'optimiser.nothing-free'];

function finished({ order, band, laminate }: Target, drafted: Design): Design {
  const names = Object.keys(drafted.dimensions) as DimensionName[];
  const design: Design = {
    ...drafted,
    ...(laminate && { laminate }),
    connector: 'edge-sma',
    description: `Synthesised for ${formatBand(band)}, order ${order}`,
    dimensions: Object.fromEntries(names.map((name) => [name, toMicrons(dimension(drafted, name))])),
  };
  layoutOf(design);
  return design;
}

function figuresOf(design: Design, response: Network, radiation: Radiation | null): WholeBoard {
  const efficiency = radiation?.efficiency ?? circuitEfficiency(design);
  return {
    design,
    returnLossDb: worstReturnLossDb(response, design.band)!,
    efficiency,
    radiation,
    yield: null,
    warnings: [...lossWarnings(design, efficiency), ...(response.origin.warnings ?? [])],
  };
}

/** Tuned and judged by the circuit model alone. */
export function sketched(target: Target, drafted: Design, goalDb: number): WholeBoard {
  const design = finished(target, tune(target, drafted, goalDb, simulateCircuit));
  // The design's own span is too coarse for a narrow band.
  const grid =
    target.fractionalBandwidth < 0.01
      ? { startHz: 0.97 * target.centreHz, stopHz: 1.03 * target.centreHz, points: 2001 }
      : defaultGridOf(design);
  return figuresOf(design, simulateCircuit(design, gridFrequencies(grid)), null);
}

/** Tuned by the optimiser, for its return loss and then for yield. */
export async function settled(
  target: Target,
  drafted: Design,
  solver: DesignSolver,
  maxRuns: number,
  control: JobControl,
): Promise<WholeBoard> {
  const start = finished(target, drafted);
  const { tunedDb: returnLossDb, limits } = target;
  const fixed = dimensionNames(start).filter((name) => name in target.fixed);
  try {
    const tuned = await optimise(start, { returnLossDb, marginDb: 0.5, limits, fixed, maxRuns }, solver, control);
    const { design, network, radiation } = tuned.best;
    const warnings = [...tuned.warnings, ...(network.origin.warnings ?? [])];
    return { ...figuresOf(design, network, radiation), yield: tuned.yield, warnings };
  } catch (error) {
    if (!(error instanceof UserError && UNTUNABLE.includes(error.code))) throw error;
    const { network, fields } = await solver.run(start, 'normal', control);
    return figuresOf(start, network, fields ? radiationOf(fields, start.band) : null);
  }
}
