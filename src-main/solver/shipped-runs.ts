import { defaultGridOf, layoutOf } from '#board/filtenna/board.ts';
import { BUILT_IN_DESIGNS } from '#board/filtenna/built-in-designs.ts';
import { sensitivityRequests } from '#analysis/diagnosis/sensitivity-runs.ts';
import type { FullWaveRequest } from '#simulation/fullwave/fullwave.ts';

/** For each built-in design: its own run with the fields, then the runs that a diagnosis of it needs. */
export const shippedRuns = (): FullWaveRequest[] =>
  BUILT_IN_DESIGNS.flatMap((design) => [
    { layout: layoutOf(design), grid: defaultGridOf(design), fields: true },
    ...sensitivityRequests(design),
  ]);
