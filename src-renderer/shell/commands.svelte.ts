import { SvelteMap } from 'svelte/reactivity';

/** Commands whose work lies inside a panel. */
export type PanelCommand =
  'sweep.start' | 'sweep.stop' | 'instrument.connect' | 'calibration.open' | 'report.export' | 'archive.save';

export const panelCommands = new SvelteMap<PanelCommand, () => unknown>();

/** Lets the menus and shortcuts reach a panel. Returns the function that withdraws the command. */
export function registerCommand(id: PanelCommand, run: () => unknown): () => void {
  panelCommands.set(id, run);
  return () => void panelCommands.delete(id);
}
