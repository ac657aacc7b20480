<script lang="ts">
  import { isDesign, isImported, parameterNames, parameterValue } from '#board/filtenna/board.ts';
  import { asImported } from '#board/filtenna/mark-stretch.ts';
  import { parameterInfo, type ParameterGroup, type ParameterName } from '#board/filtenna/parameters.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';
  import ParameterRow from './ParameterRow.svelte';
  import SubstrateSelect from './SubstrateSelect.svelte';

  const GROUPS: readonly ParameterGroup[] = ['Filter', 'Feed', 'Antenna line', 'Patch', 'Board', 'Substrate'];
  /** These say nothing until the length that they belong to is above zero. */
  const NEEDS: Partial<Record<ParameterName, ParameterName>> = {
    AefeedW: 'AefeedL',
    stubW: 'stubL',
    stubY: 'stubL',
    stub1W: 'stub1L',
    stub1Y: 'stub1L',
    insetG: 'insetL',
  };
  /** An imported board's other parameters have panels of their own. */
  const BESIDE_STACK_UP: readonly ParameterName[] = ['overEtch', 'roughness'];

  const editor = useEditor();
  const board = $derived(workbench.board);
  const shown = $derived(
    isImported(board)
      ? BESIDE_STACK_UP
      : parameterNames(board).filter((name) => !NEEDS[name] || parameterValue(board, NEEDS[name]) > 0),
  );
</script>

<section aria-label="Parameters">
  {#if !isDesign(board) && !isImported(board)}
    <div class="row note">
      <p class="grow">A layout file has copper but no dimensions. As artwork, its edges can be stretched.</p>
      <button class="small" onclick={() => editor.edit(asImported(board))}>Edit as artwork</button>
    </div>
  {/if}
  {#each GROUPS as group (group)}
    {@const names = shown.filter((name) => parameterInfo(name).group === group)}
    {#if names.length > 0}
      <div class="row heading">
        <h2 class="grow muted">{isImported(board) ? 'Copper' : group}</h2>
        {#if group === 'Substrate' && !isImported(board)}
          <SubstrateSelect substrate={board.substrate} onchange={(substrate) => editor.edit({ ...board, substrate })} />
        {/if}
      </div>
      {#each names as name (name)}<ParameterRow {name} />{/each}
    {/if}
  {/each}
</section>

<style>
  section {
    padding-bottom: 0.7rem;
  }

  .note {
    margin: 0.6rem 0.85rem 0;
  }

  .heading {
    padding: 0.65rem 0.85rem 0.2rem;
  }

  h2 {
    font-size: 0.85rem;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
</style>
