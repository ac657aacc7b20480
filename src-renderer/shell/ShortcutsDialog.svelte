<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import { acceleratorText } from './accelerators.ts';
  import { allCommands } from './menus.ts';

  let { onclose }: { onclose: () => void } = $props();

  const tables = $derived({
    Anywhere: allCommands().flatMap(({ label, accelerator }) =>
      accelerator ? [[label.replace('…', ''), acceleratorText(accelerator)]] : [],
    ),
    'On a chart': [
      ['Move the cursor', '← → PgUp PgDn'],
      ['Zoom across', 'Wheel, + −'],
      ['Zoom up and down', 'Shift+wheel, ↑ ↓'],
      ['Pan', 'Drag, Shift+arrows'],
      ['Fit', '0'],
      ['Add a marker', 'Double-click, Enter'],
      ['Move a marker', 'Drag it'],
    ],
  });
</script>

<Dialog title="Shortcuts" width="54rem" {onclose}>
  <div class="tables">
    {#each Object.entries(tables) as [caption, rows] (caption)}
      <table>
        <caption>{caption}</caption>
        <tbody>
          {#each rows as [action, keys] (action)}<tr><td>{action}</td><td class="number muted">{keys}</td></tr>{/each}
        </tbody>
      </table>
    {/each}
  </div>
</Dialog>

<style>
  .tables {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 2rem;
  }

  caption {
    padding: 0 0.45rem 0.2rem;
    font-weight: 600;
    text-align: left;
  }
</style>
