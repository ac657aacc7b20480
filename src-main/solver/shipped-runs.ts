import { defaultGridOf, solvedFormOf } from '#board/filtenna/board.ts';
import { BUILT_IN_BOARDS } from '#board/filtenna/built-in-designs.ts';
import { sensitivityRequests } from '#analysis/diagnosis/sensitivity-runs.ts';
import type { FullWaveRequest } from '#simulation/fullwave/fullwave.ts';

/** For each built-in design: its own run with the fields, then the runs that a diagnosis of it needs. */
export const shippedRuns = (): FullWaveRequest[] =>
  BUILT_IN_BOARDS.flatMap((design) => [
    { layout: solvedFormOf(design), grid: defaultGridOf(design), fields: true },
    ...sensitivityRequests(design),
  ]);
