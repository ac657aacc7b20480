import { workbench } from '../state/workbench.svelte.ts';

export function notifyWarning(warning: string): void {
  workbench.notify(warning, { kind: 'warning' });
}
