import { fileStem } from '#base/file-stem.ts';
import { writeReport } from '#figures/report/report.ts';
import { saveFile } from '../backend/index.ts';
import { resultsForReport } from '../bench-tasks/bench-tasks.svelte.ts';
import { judgement } from '../state/judgement.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { diagnoser } from './diagnoser.svelte.ts';

/** Saves what the Bench shows now, with the diagnosis and the yield where they are at hand. */
export async function exportReport(): Promise<void> {
  const { measurement, reference, benchBoard: board, simulationTrace, mask } = workbench;
  if (!measurement) {
    workbench.notify('A report needs a sweep. Sweep the board, or open a file.', { kind: 'warning' });
    return;
  }
  try {
    const html = writeReport({
      measurement,
      simulated: reference ?? undefined,
      mask,
      ...judgement.options,
      ...(board && {
        board,
        solver: (!simulationTrace && workbench.simulation.fullWave) || undefined,
        diagnosis: (diagnoser.isCurrent && diagnoser.diagnosis) || undefined,
        yieldEstimate: diagnoser.yieldEstimate ?? undefined,
      }),
      tasks: resultsForReport(),
      writtenAt: new Date().toISOString(),
    });
    const name = `${fileStem(board?.name ?? measurement.network.origin.label, 'sweep')}-report.html`;
    if (await saveFile(name, html))
      workbench.notify('Saved the report. Open it in a browser to print it or make a PDF.');
  } catch (error) {
    workbench.reportError(error);
  }
}
