// The library's public surface. Programs depend on every name here, so add with care and never remove.

// Traces
export type { ComplexArray } from '#base/math/complex-array.ts';
export { DEFAULT_GRID, gridFrequencies, ISM_BAND, parseFrequency, type Band, type Grid } from '#rf/frequency.ts';
export { createNetwork, decibels, parameter, s11, s21, type Network, type Origin } from '#rf/network.ts';
export { renormalise } from '#rf/renormalise.ts';
export { resample } from '#rf/resample.ts';

// Sweep files
export { readSweepFile } from '#measurement/files/read-sweep-file.ts';
export { readAnySweepFile } from '#measurement/files/read-workbook.ts';
export type { ReadOptions, SweepFile } from '#measurement/files/reading.ts';
export { writeTouchstone, type TouchstoneOptions } from '#measurement/files/touchstone/write-touchstone.ts';
export { writeCsv } from '#measurement/files/write-csv.ts';

// Calibration
export { applyCalibration } from '#measurement/calibration/apply-calibration.ts';
export { readCalibrationFile, writeCalibrationFile } from '#measurement/calibration/calibration-file.ts';
export type { Calibration } from '#measurement/calibration/calibration.ts';
export type { Kit } from '#measurement/calibration/kit.ts';
export { solveCalibration } from '#measurement/calibration/solve-calibration.ts';

// Boards
export { readBoardFile, type AnyBoard, type Board, type ExportRequest } from '#api/library-types.ts';
export { writeBoardFile } from '#board/filtenna/board-file.ts';
export { drawnPcb, layoutOf, pcbOf, withParameters } from '#board/filtenna/board.ts';
export { BUILT_IN_BOARDS, BUILT_IN_DESIGNS, builtInBoard, builtInDesign } from '#board/filtenna/built-in-designs.ts';
export { importArtwork } from '#board/import/import-artwork.ts';
export type { ArtworkFile, ImportChoices, ImportRequest, ImportResult, Role } from '#board/import/import-request.ts';
export type { ImportedBoard } from '#board/pcb/imported-board.ts';
export { portProblems, type PortProblem } from '#board/pcb/check-pcb.ts';
export { cropPcb } from '#board/pcb/crop-pcb.ts';
export { parsePartValue, placePart } from '#board/pcb/place-part.ts';
export { placePadPort, placePort } from '#board/pcb/place-port.ts';
export type { Pcb, PcbPort } from '#board/pcb/pcb.ts';
export type { Design } from '#board/filtenna/design.ts';
export { exportBoard } from '#board/export/export-board.ts';
export type { ExportedBoard } from '#board/export/export-kinds.ts';
export type { Layout, Port, Rect, Substrate } from '#board/layout/layout.ts';

// Simulation. The full-wave solver needs threads, and comes from 'filtenna-bench/solver'.
export { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
export type { FullWaveRequest, FullWaveSolver } from '#api/library-types.ts';
export type { FullWaveResult } from '#simulation/fullwave/fullwave.ts';
export { microstrip, widthForImpedance } from '#simulation/microstrip/line.ts';

// Judging a board
export { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
export { compare, type Comparison } from '#analysis/compare/comparison.ts';
export { returnLossMask, type LimitMask } from '#analysis/compare/limit-mask.ts';
export { judge, type Verdict } from '#analysis/compare/verdict.ts';
export { diagnose, type Diagnosis, type DiagnosisRequest } from '#api/library-types.ts';

// Gain, the laminate and matching
export { readGainTable } from '#analysis/gain/gain-table.ts';
export type { GainRequest, GainTable, MeasuredGain } from '#analysis/gain/gain.ts';
export { measureGain } from '#analysis/gain/measure-gain.ts';
export { couponLines, laminateCoupon } from '#analysis/laminate/coupon.ts';
export type { Laminate, LaminateRequest } from '#analysis/laminate/laminate.ts';
export { measureLaminate } from '#analysis/laminate/measure-laminate.ts';
export { findMatch } from '#analysis/matching/find-match.ts';
export type { Match, MatchingPart, MatchRequest, MatchResult } from '#analysis/matching/match.ts';
export { fitMatch, matchingPads } from '#analysis/matching/matching-pads.ts';

// Designing one
export type { Specification } from '#design/synthesis/filter-specification.ts';
export { synthesise } from '#api/library-types.ts';
export type { Synthesis } from '#design/synthesis/synthesise.ts';

// Long work and failures
export type { JobControl, Progress } from '#base/jobs/job-control.ts';
export { UserError } from '#base/user-error.ts';
