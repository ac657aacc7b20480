import type { InputOf, OutputOf, UpdateOf } from '#api/endpoint.ts';
import type { NamedBytes, NativeMenu, ShellApi } from '#api/shell-api.ts';
import { isCancellation, type JobControl } from '#base/jobs/job-control.ts';
import { connection, isDesktop } from './connect.ts';

const callShell = <M extends keyof ShellApi>(
  method: M,
  input: InputOf<ShellApi[M]>,
  control?: JobControl<UpdateOf<ShellApi[M]>>,
): Promise<OutputOf<ShellApi[M]>> => connection().call(method, input, control as JobControl<unknown>) as Promise<never>;

function subscribe<M extends keyof ShellApi>(
  method: M,
  input: InputOf<ShellApi[M]>,
  onUpdate: (update: UpdateOf<ShellApi[M]>) => void,
): () => void {
  const subscription = new AbortController();
  if (isDesktop) {
    callShell(method, input, { signal: subscription.signal, onUpdate }).catch((error: unknown) => {
      if (!isCancellation(error)) reportError(error);
    });
  }
  return () => subscription.abort();
}

const toFiles = (files: readonly NamedBytes[]): File[] =>
  files.map(({ name, bytes, modifiedMs }) => new File([bytes as BlobPart], name, { lastModified: modifiedMs }));

/** A native dialog on the desktop, a download in a browser. False if the user cancelled the dialog. */
export async function saveFile(name: string, content: string | Uint8Array | Blob): Promise<boolean> {
  const blob = new Blob([content as BlobPart], { type: 'application/octet-stream' });
  if (isDesktop) return callShell('shell.saveFile', { name, content: new Uint8Array(await blob.arrayBuffer()) });
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  // No event says when a download has read its blob.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return true;
}

/** Asks the user for files, by extensions without the dot; none if they cancel. It also works from a native menu. */
export async function chooseFiles(extensions: readonly string[] = []): Promise<File[]> {
  if (isDesktop) return toFiles(await callShell('shell.chooseFiles', { extensions: [...extensions] }));
  const accept = extensions.map((extension) => `.${extension}`).join(',');
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Puts the page's commands in the native menu bar, if there is one. Returns a function that stops listening. */
export const showNativeMenus = (menus: NativeMenu[], onCommand: (id: string) => void): (() => void) =>
  subscribe('shell.menus', menus, onCommand);

/** Files that the system asks the app to open, also from before this call. Returns a function that stops listening. */
export const onFilesOpened = (listener: (files: File[]) => void): (() => void) =>
  subscribe('shell.openedFiles', null, (files) => listener(toFiles(files)));
