import { defaultGridOf, solvedFormOf, withParameters } from '#board/filtenna/board.ts';
import { BUILT_IN_BOARDS } from '#board/filtenna/built-in-designs.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { sensitivityRequests } from '#analysis/diagnosis/sensitivity-runs.ts';
import type { FullWaveRequest } from '#simulation/fullwave/fullwave.ts';

/** The boards of the openEMS references, which have ideal copper. */
const REFERENCE_TWINS = (['model-1', 'patch', 'filter'] as const).map((name) =>
  withParameters(PRINTED_DESIGNS[name], { copperThickness: 0 }),
);

/** For each built-in board and reference twin: its own run with the fields, then the runs that its diagnosis needs. */
export const shippedRuns = (): FullWaveRequest[] =>
  [...BUILT_IN_BOARDS, ...REFERENCE_TWINS].flatMap((board) => [
    { layout: solvedFormOf(board), grid: defaultGridOf(board), fields: true },
    ...sensitivityRequests(board),
  ]);
