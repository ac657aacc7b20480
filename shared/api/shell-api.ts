import { z } from 'zod';
import { takes } from './endpoint.ts';

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The archive dates a sweep by this when the file states no time. */
  readonly modifiedMs?: number;
}

const menuItemSchema = z.object({
  id: z.string(),
  label: z.string(),
  /** In Electron's notation, as in `CmdOrCtrl+Shift+S`. The menu shows it; the page handles the key. */
  accelerator: z.string().optional(),
  enabled: z.boolean().optional(),
});

const menuSchema = z.object({
  label: z.string(),
  items: z.array(
    z.union([z.literal('separator'), menuItemSchema, z.object({ label: z.string(), items: z.array(menuItemSchema) })]),
  ),
});

export type NativeMenu = z.infer<typeof menuSchema>;

/** What only the desktop shell offers a page. Paths stay in the shell: the page sees names and bytes. */
export const shellApi = {
  /** False if the user cancelled the dialog. */
  'shell.saveFile': takes(
    z.object({ name: z.string(), content: z.union([z.string(), z.instanceof(Uint8Array)]) }),
  ).returns<boolean>(),
  'shell.chooseFiles': takes(z.object({ extensions: z.array(z.string()) })).returns<NamedBytes[]>(),
  /** Shows these menus and stays open; each update is the id of a chosen item. */
  'shell.menus': takes(z.array(menuSchema)).returns<never, string>(),
  /** Stays open; each update holds files that the system asked the app to open. */
  'shell.openedFiles': takes(z.null()).returns<never, NamedBytes[]>(),
};

export type ShellApi = typeof shellApi;

/** The one object that Electron's preload script gives the page, as `window.filtennaShell`. */
export interface ShellBridge {
  send(text: string): void;
  listen(receive: (text: string) => void): void;
}
