import { readSweepFile } from '../../shared/files/read-sweep-file.ts';
import { touchstoneExtension, writeTouchstone } from '../../shared/files/touchstone/write-touchstone.ts';
import type { Network } from '../../shared/rf/network.ts';
import { chooseFiles, saveFile } from '../backend/index.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { recentFiles } from './recent-files.svelte.ts';

export async function openAndRemember(files: File[]): Promise<void> {
  for (const file of files) {
    workbench.addTrace(readSweepFile(new Uint8Array(await file.arrayBuffer()), file.name).traces[0]);
    await recentFiles.add(file);
  }
}

export const chooseAndOpen = async (): Promise<void> => openAndRemember(await chooseFiles());

export const exportTrace = (network: Network): Promise<boolean> =>
  saveFile(`trace.${touchstoneExtension(network)}`, writeTouchstone(network));
