// The library's public surface. Programs depend on every name here, so add with care and never remove.

// Traces
export type { ComplexArray } from './math/complex-array.ts';
export { DEFAULT_GRID, gridFrequencies, ISM_BAND, parseFrequency, type Band, type Grid } from './rf/frequency.ts';
export { createNetwork, decibels, parameter, s11, s21, type Network, type Origin } from './rf/network.ts';
export { renormalise } from './rf/renormalise.ts';
export { resample } from './rf/resample.ts';

// Sweep files
export { readSweepFile } from './files/read-sweep-file.ts';
export type { ReadOptions, SweepFile } from './files/reading.ts';
export { writeTouchstone, type TouchstoneOptions } from './files/touchstone/write-touchstone.ts';
export { writeCsv } from './files/write-csv.ts';

// Calibration
export { applyCalibration } from './calibration/apply-calibration.ts';
export { readCalibrationFile, writeCalibrationFile } from './calibration/calibration-file.ts';
export type { Calibration } from './calibration/calibration.ts';
export type { Kit } from './calibration/kit.ts';
export { solveCalibration } from './calibration/solve-calibration.ts';

// Boards
export { readBoardFile, writeBoardFile } from './design/board-file.ts';
export { layoutOf, withParameters, type Board } from './design/board.ts';
export { BUILT_IN_DESIGNS, builtInDesign } from './design/built-in-designs.ts';
export type { Design } from './design/design.ts';
export { exportBoard } from './fabrication/export-board.ts';
export type { ExportedBoard, ExportRequest } from './fabrication/export-kinds.ts';
export type { Layout, Port, Rect, Substrate } from './layout/layout.ts';

// Simulation. The full-wave solver needs threads, and comes from 'filtenna-bench/solver'.
export { simulateCircuit } from './circuit/simulate-circuit.ts';
export type { FullWaveRequest, FullWaveResult, FullWaveSolver } from './fullwave/fullwave.ts';
export { microstrip, widthForImpedance } from './microstrip/line.ts';

// Judging a board
export { rmsDifference, weightedCentreHz } from './compare/agreement.ts';
export { compare, type Comparison } from './compare/comparison.ts';
export { returnLossMask, type LimitMask } from './compare/limit-mask.ts';
export { judge, type Verdict } from './compare/verdict.ts';
export { diagnose, type DiagnosisRequest } from './diagnosis/diagnose.ts';
export type { Diagnosis } from './diagnosis/diagnosis.ts';

// Designing one
export type { Specification } from './synthesis/specification.ts';
export { synthesise, type Synthesis } from './synthesis/synthesise.ts';

// Long work and failures
export type { JobControl, Progress } from './jobs/job-control.ts';
export { UserError } from './user-error.ts';
