import { UserError } from '#base/user-error.ts';

const MOST_FILES = 2000;

/** A file from a folder keeps its path, as it does from a folder picker. */
const withPath = (file: File, path: string): File => Object.defineProperty(file, 'webkitRelativePath', { value: path });

async function gather(entry: FileSystemEntry, files: File[]): Promise<void> {
  if (entry.name.startsWith('.')) return;
  if (files.length >= MOST_FILES)
    throw new UserError(
      'file.too-many',
      `That folder holds over ${MOST_FILES} files. Drop only the board's own folder, or import sweeps on the Archive screen.`,
    );
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    files.push(withPath(file, entry.fullPath.slice(1)));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const child of batch) await gather(child, files);
  }
}

/** What was dropped, with each folder replaced by the files in it. Call it during the drop event. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const dropped = [...items].map((item) => ({ file: item.getAsFile(), entry: item.webkitGetAsEntry() }));
  const files: File[] = [];
  for (const { file, entry } of dropped) {
    if (entry?.isDirectory) await gather(entry, files);
    else if (file) files.push(file);
  }
  return files;
}
