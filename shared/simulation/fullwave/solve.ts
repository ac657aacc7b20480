import type { JobControl } from '#base/jobs/job-control.ts';
import type { Network } from '#rf/network.ts';
import { spanWarnings } from './analysis-band.ts';
import { drivePort } from './drive-port.ts';
import type { EngineFactory } from './engine/engine.ts';
import { fieldRecorder } from './fields/field-recorder.ts';
import type { FullWaveProgress, FullWaveRequest } from './fullwave.ts';
import { cellCount } from './mesh/board-mesh.ts';
import { expectedSeconds, portsToDrive } from './mesh-plan.ts';
import { modelBoard } from './operator/board-model.ts';
import { planRun } from './plan-run.ts';
import type { PortRecord } from './signal/port-record.ts';
import { networkOf, type Solution } from './solution.ts';

const REPORT_EVERY_MS = 200;
const MOST_PROVISIONAL_POINTS = 201;

export interface SolveOptions {
  /** The engine's, for the expected time in the first update. */
  readonly threads?: number;
  /** Keeps the solver from choosing the board's angle. */
  readonly fixedTurnDeg?: number;
}

/** Runs the FDTD solver on the calling thread, which it blocks. */
export function solveFullWave(
  request: FullWaveRequest,
  createEngine: EngineFactory,
  { signal, onUpdate }: JobControl<FullWaveProgress> = {},
  { threads = 1, fixedTurnDeg }: SolveOptions = {},
): Solution {
  const startMs = performance.now();
  const plan = planRun(request, fixedTurnDeg);
  const { band, quality, mesh } = plan;
  const runs = portsToDrive(plan);
  const warnings = [...plan.warnings, ...spanWarnings(band)];
  const cells = cellCount(mesh);
  const message = `Solving ${cells.toLocaleString('en')} cells`;
  onUpdate?.({ fraction: 0, message, secondsLeft: expectedSeconds(plan, runs, threads) });
  const model = modelBoard(plan);
  const recorder = request.fields ? fieldRecorder(model) : undefined;
  const preview = {
    layout: request.layout,
    grid: { ...request.grid, points: Math.min(request.grid.points, MOST_PROVISIONAL_POINTS) },
  };

  const steppingMs = performance.now();
  const records: PortRecord[] = [];
  let [steps, shown, reportedMs] = [0, 0, 0];
  let unshown: PortRecord | undefined;
  let provisional: Network | undefined;
  for (let driven = 0; driven < runs; driven++) {
    const run = drivePort(
      { model, driven, createEngine, recorder: driven === 0 ? recorder : undefined },
      {
        signal,
        onUpdate({ fraction, record }) {
          const [done, nowMs] = [(driven + fraction) / runs, performance.now()];
          if (driven === 0) unshown = record ?? unshown;
          if (!onUpdate || nowMs - reportedMs < REPORT_EVERY_MS) return;
          [shown, reportedMs] = [Math.max(shown, done), nowMs];
          const secondsLeft = ((nowMs - steppingMs) / 1000) * (1 / done - 1);
          if (unshown) [provisional, unshown] = [networkOf({ records: [unshown], warnings }, preview), undefined];
          onUpdate({ fraction: shown, message, secondsLeft, provisional });
        },
      },
    );
    records.push(run.record);
    steps += run.steps;
  }
  const fields = recorder?.finish(records[0]);
  return { band, quality, records, fields, warnings, cells, steps, seconds: (performance.now() - startMs) / 1000 };
}
