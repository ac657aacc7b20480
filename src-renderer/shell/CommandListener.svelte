<!-- @component Runs commands from the keyboard and from the native menus. It draws nothing. -->
<script lang="ts">
  import { flushSync } from 'svelte';
  import { isDesktop, showNativeMenus, type NativeMenu } from '../backend/index.ts';
  import { matchesAccelerator } from './accelerators.ts';
  import { allCommands, mapCommands, MENUS, runCommand, type Command } from './menus.ts';

  const behindDialog = (): boolean => document.querySelector('dialog:modal') !== null;

  /** A field is taken when it is left, which a click does and a shortcut does not. */
  function takeTypedText(): void {
    const field = document.activeElement;
    if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
    field.blur();
    flushSync();
    field.focus();
  }

  function runFirst(isWanted: (command: Command) => boolean): boolean {
    if (!allCommands().some(isWanted)) return false;
    if (behindDialog()) return true;
    takeTypedText();
    // Looked up afresh, since the typed text may be what makes the command usable.
    const command = allCommands().find(isWanted);
    if (command) void runCommand(command);
    return true;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey || event.key === 'F1')) return;
    const isPressed = ({ accelerator }: Command): boolean => !!accelerator && matchesAccelerator(accelerator, event);
    // A held key runs its command once. Its repeats are kept from the native menu too.
    if (event.repeat ? allCommands().some(isPressed) : runFirst(isPressed)) event.preventDefault();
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
