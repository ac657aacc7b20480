import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The files in `argv`. An unpacked app's own folder comes first, but after any switches. Linux desktops pass URLs. */
export const pathsInArguments = (argv: readonly string[], isPackaged: boolean): string[] =>
  argv
    .filter((arg) => !arg.startsWith('-'))
    .slice(isPackaged ? 1 : 2)
    .map((arg) => (arg.startsWith('file://') ? fileURLToPath(arg) : resolve(arg)));

/** Paths that the system asked the app to open. They wait here while no page is listening. */
export class OpenedFiles {
  #waiting: string[] = [];
  #listener?: (paths: string[]) => void;

  add(paths: readonly string[]): void {
    this.#waiting.push(...paths);
    if (this.#listener && this.#waiting.length > 0) this.#listener(this.#waiting.splice(0));
  }

  listen(listener: (paths: string[]) => void, until: AbortSignal): void {
    this.#listener = listener;
    until.addEventListener('abort', () => {
      if (this.#listener === listener) this.#listener = undefined;
    });
    this.add([]);
  }
}
