import type { JobControl } from '#base/jobs/job-control.ts';
import type { Layout } from '#board/layout/layout.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import type * as solver from '#simulation/fullwave/fullwave.ts';

// Programs written when a request held only rectangles read them from it, so that stays what these names mean.

export type FullWaveRequest<Form extends Layout | Pcb = Layout> = Omit<
  solver.FullWaveRequest,
  'layout' | 'meshLike'
> & {
  readonly layout: Form;
  readonly meshLike?: Form;
};

/** A solver of rectangles serves designs and layouts. An imported board needs `FullWaveSolver<Layout | Pcb>`. */
export type FullWaveSolver<Form extends Layout | Pcb = Layout> = (
  request: FullWaveRequest<Form>,
  control?: JobControl<solver.FullWaveProgress>,
) => Promise<solver.FullWaveResult>;
