import { defaultGridOf, layoutOf } from '../../shared/design/board.ts';
import { BUILT_IN_DESIGNS } from '../../shared/design/built-in-designs.ts';
import { sensitivityRequests } from '../../shared/diagnosis/sensitivity-runs.ts';
import type { FullWaveRequest } from '../../shared/fullwave/fullwave.ts';

/** For each built-in design: its own run with the fields, then the runs that a diagnosis of it needs. */
export const shippedRuns = (): FullWaveRequest[] =>
  BUILT_IN_DESIGNS.flatMap((design) => [
    { layout: layoutOf(design), grid: defaultGridOf(design), fields: true },
    ...sensitivityRequests(design),
  ]);
