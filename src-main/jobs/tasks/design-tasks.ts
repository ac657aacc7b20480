import type { JobControl } from '#base/jobs/job-control.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import { pcbViolations, type FabricationLimits, type Violation } from '#board/rules/design-rules.ts';
import type { Specification } from '#design/synthesis/filter-specification.ts';
import { synthesise, type Synthesis } from '#design/synthesis/synthesise.ts';
import { createSolver, type SolverOptions } from '../../solver/create-solver.ts';

export const designTasks = {
  findViolations: ({
    limits,
    ...artwork
  }: Pick<Pcb, 'layers' | 'outline'> & { limits: FabricationLimits }): Violation[] => pcbViolations(artwork, limits),
  /** With `fullWave`, the test boards are solved by full-wave. */
  synthesise: (
    { specification, fullWave }: { specification: Specification; fullWave?: SolverOptions },
    control: JobControl,
  ): Promise<Synthesis> => synthesise(specification, { ...control, fullWave: fullWave && createSolver(fullWave) }),
};
