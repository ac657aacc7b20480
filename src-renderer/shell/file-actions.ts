import { chooseFiles } from '../backend/index.ts';
import { OPENABLE_EXTENSIONS, openFiles } from '../files/open-files.ts';
import { recentFiles } from './recent-files.svelte.ts';

export async function openAndRemember(files: File[]): Promise<void> {
  await recentFiles.add(await openFiles(files));
}

export const chooseAndOpen = async (): Promise<void> => openAndRemember(await chooseFiles(OPENABLE_EXTENSIONS));
