import { describeImport } from '#archive/reports.ts';
import { archive } from '../archive/archive.svelte.ts';
import { importIntoArchive } from '../archive/transfer.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { artworkDialog } from './artwork-import.svelte.ts';
import { isWholeBoard, sortFiles } from './sort-files.ts';

async function archiveSweeps(files: readonly File[]): Promise<void> {
  workbench.screen = 'archive';
  const report = await archive.work.run((control) => importIntoArchive(files, control));
  if (!report) return;
  const refusal = report.refused.at(0);
  if (report.added.length + report.duplicates === 0 && !refusal)
    workbench.notify('That holds no artwork and no sweep.', { kind: 'warning' });
  else if (!refusal) workbench.notify(describeImport(report));
  else workbench.notify(`${describeImport(report)} ${refusal.name}: ${refusal.problem}`, { kind: 'warning' });
  await archive.refresh();
}

/**
 * Shows the artwork among some files, and sends zips and folders of sweeps to the archive. It gives the files that are
 * left to open, and the artwork if that is one file, which can be opened again.
 */
export async function takeArtwork(files: readonly File[]): Promise<{ left: File[]; taken: File[] }> {
  const { artwork, forArchive, others } = await sortFiles(files);
  if (artwork.length > 0) artworkDialog.open(artwork);
  if (forArchive.length > 0) archiveSweeps(forArchive).catch(workbench.reportError);
  return { left: others, taken: artwork.length === 1 ? artwork.filter(isWholeBoard) : [] };
}
