<!-- @component Runs commands from the keyboard and from the native menus. It draws nothing. -->
<script lang="ts">
  import { isDesktop, showNativeMenus, type NativeMenu } from '../backend/index.ts';
  import { matchesAccelerator } from './accelerators.ts';
  import { allCommands, mapCommands, MENUS, runCommand, type Command } from './menus.ts';

  const behindDialog = (): boolean => document.querySelector('dialog:modal') !== null;

  function runFirst(isWanted: (command: Command) => boolean): boolean {
    const command = allCommands().find(isWanted);
    if (command && !behindDialog()) void runCommand(command);
    return command !== undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.repeat || !(event.ctrlKey || event.metaKey || event.key === 'F1')) return;
    if (runFirst(({ accelerator }) => !!accelerator && matchesAccelerator(accelerator, event))) event.preventDefault();
  }

  // As text, so that the native menus are rebuilt only when they differ, and not at every sweep.
  const nativeMenus = $derived(
    JSON.stringify(
      MENUS.map(([label, entries]) => ({
        label,
        items: mapCommands(entries(), ({ label, accelerator, checked, run }) => ({
          id: label,
          label: checked ? `${label} ✓` : label,
          accelerator,
          enabled: !!run,
        })),
      })) satisfies NativeMenu[],
    ),
  );

  $effect(() =>
    isDesktop ? showNativeMenus(JSON.parse(nativeMenus), (id) => runFirst(({ label }) => label === id)) : undefined,
  );
</script>

<svelte:window {onkeydown} />
