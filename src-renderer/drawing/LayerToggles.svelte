<!-- @component A button for each layer of a drawing. Pointing at one shows it alone. -->
<script lang="ts">
  import { isShownAtFirst, type Sheet } from '#board/drawing/sheets.ts';

  interface Props {
    sheets: readonly Sheet[];
    /** By name, where the user has chosen. */
    chosen: Readonly<Record<string, boolean>>;
    alone: string | null;
  }

  let { sheets, chosen = $bindable(), alone = $bindable() }: Props = $props();
</script>

<div class="row" role="group" aria-label="Layers shown">
  {#each sheets as sheet (sheet.name)}
    {@const { name, colour, isPlane, shape } = sheet}
    {@const isShown = chosen[name] ?? isShownAtFirst(sheet)}
    <button
      class="quiet small"
      aria-pressed={isShown}
      onpointerenter={() => (alone = name)}
      onpointerleave={() => (alone = null)}
      onclick={() => ([chosen, alone] = [{ ...chosen, [name]: !isShown }, null])}
    >
      <span class="swatch" style:border-color={colour} style:background={isShown ? colour : null}></span>
      {name.replace('-', ' ')}{isPlane ? ' (solid)' : shape.length === 0 ? ' (empty)' : ''}
    </button>
  {/each}
</div>

<style>
  div {
    flex-wrap: wrap;
    gap: 0;
  }

  button {
    background: none;
    color: var(--text-muted);
  }

  button[aria-pressed='true'] {
    color: var(--text);
  }

  .swatch {
    width: 0.8rem;
    height: 0.8rem;
    border: 2px solid;
    border-radius: 2px;
  }
</style>
