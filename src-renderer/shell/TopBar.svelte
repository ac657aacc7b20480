<script lang="ts">
  import { SCREENS } from '#api/desktop/session.ts';
  import { isDesktop } from '../backend/index.ts';
  import DesignPicker from '../bench/DesignPicker.svelte';
  import Menu, { type MenuEntry } from '../controls/Menu.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { acceleratorText } from './accelerators.ts';
  import { chooseAndOpen } from './file-actions.ts';
  import { exportCommands, mapCommands, MENUS, runCommand, SCREEN_NAMES, type CommandEntry } from './menus.ts';

  const entriesOf = (entries: readonly CommandEntry[]): MenuEntry[] =>
    mapCommands(entries, (command) => ({
      label: command.label,
      checked: command.checked,
      hint: command.accelerator && acceleratorText(command.accelerator),
      disabled: !command.run,
      run: () => runCommand(command),
    }));
</script>

<header class="row">
  <h1>Filtenna Bench</h1>
  <nav aria-label="Screens">
    {#each SCREENS as screen (screen)}
      <button
        aria-current={workbench.screen === screen ? 'page' : undefined}
        onclick={() => (workbench.screen = screen)}
      >
        {SCREEN_NAMES[screen]}
      </button>
    {/each}
  </nav>
  {#if workbench.screen === 'bench'}
    <div class="row actions">
      <DesignPicker />
      <button title="Or drop files on the window" onclick={() => chooseAndOpen().catch(workbench.reportError)}>
        Open…
      </button>
      <Menu label="Export" entries={entriesOf(exportCommands())}>Export ▾</Menu>
    </div>
  {/if}
  {#if !isDesktop}
    <div class="row menus">
      {#each MENUS as [label, entries] (label)}<Menu class="quiet" {label} entries={entriesOf(entries())} />{/each}
    </div>
  {/if}
</header>

<style>
  header {
    flex-wrap: wrap;
    row-gap: 0;
    padding: 0 0.85rem;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  h1 {
    margin-right: 0.6rem;
    white-space: nowrap;
  }

  .actions {
    padding-left: 1.2rem;
    border-left: 1px solid var(--border);
  }

  .menus {
    gap: 0.1rem;
    margin-left: auto;
  }

  nav {
    display: flex;
    height: 2.9rem;
  }

  nav button {
    padding: 0 0.9rem;
    border: solid transparent;
    border-width: 2px 0;
    border-radius: 0;
    background: none;
    color: var(--text-muted);
    font-weight: 600;
    outline-offset: -3px;
  }

  nav button:hover {
    color: var(--text);
  }

  nav button[aria-current] {
    border-bottom-color: var(--accent);
    color: var(--accent);
  }
</style>
