import { writeReport } from '#figures/report/report.ts';
import { saveFile } from '../backend/index.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { diagnoser } from './diagnoser.svelte.ts';

/** Saves what the Bench shows now, with the diagnosis and the yield where they are at hand. */
export async function exportReport(): Promise<void> {
  const { measurement, simulated, board, mask } = workbench;
  if (!measurement || !simulated) {
    workbench.notify('A report needs a sweep and a simulation. Sweep the board or open a file, and simulate it.', {
      kind: 'warning',
    });
    return;
  }
  try {
    const html = writeReport({
      measurement,
      simulated,
      board,
      mask,
      solver: workbench.simulation.fullWave ?? undefined,
      diagnosis: (diagnoser.isCurrent && diagnoser.diagnosis) || undefined,
      yieldEstimate: diagnoser.yieldEstimate ?? undefined,
      writtenAt: new Date().toISOString(),
    });
    const name = `${board.name.replace(/[^\p{L}\p{N}_-]+/gu, '-')}-report.html`;
    if (await saveFile(name, html))
      workbench.notify('Saved the report. Open it in a browser to print it or make a PDF.');
  } catch (error) {
    workbench.reportError(error);
  }
}
