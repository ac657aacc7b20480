<script lang="ts">
  import { isDesign } from '#board/filtenna/board.ts';
  import FullWavePanel from '../bench/FullWavePanel.svelte';
  import FabricationPanel from '../fabrication/FabricationPanel.svelte';
  import OptimiserPanel from '../optimiser/OptimiserPanel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import BoardDrawing from '../drawing/BoardDrawing.svelte';
  import DesignRulesPanel from './DesignRulesPanel.svelte';
  import DesignToolbar from './DesignToolbar.svelte';
  import { useEditor } from './editor.svelte.ts';
  import ParameterList from './ParameterList.svelte';
  import ResponseTabs from './ResponseTabs.svelte';

  const editor = useEditor();
  const board = $derived(workbench.board);
</script>

<div class="design">
  <div class="toolbar"><DesignToolbar /></div>
  <div class="parameters"><ParameterList /></div>
  <div class="centre">
    <div class="drawing">
      <BoardDrawing {board} lit={editor.lit} violations={editor.violations} />
    </div>
    <p class="small muted caption">
      {#if isDesign(board)}
        Top copper, in mm. The placement of the parts is our reading of the thesis (Elastal, 2015), whose drawings are
        not available.
      {:else}
        Top copper, in mm, from a layout file.
      {/if}
    </p>
    <ResponseTabs />
  </div>
  <div class="panels">
    <FullWavePanel />
    <DesignRulesPanel />
    <OptimiserPanel />
    <FabricationPanel limits={workbench.limits} />
  </div>
</div>

<style>
  .design {
    display: grid;
    grid-template: auto minmax(0, 1fr) / 22.5rem minmax(30rem, 1fr) 25rem;
    height: 100%;
    background: var(--surface);
  }

  .toolbar {
    grid-column: 1 / -1;
    border-bottom: 1px solid var(--border);
  }

  .parameters,
  .panels {
    position: relative;
    overflow-y: auto;
  }

  .parameters {
    border-right: 1px solid var(--border);
  }

  .panels {
    border-left: 1px solid var(--border);
  }

  .centre {
    display: grid;
    grid-template: minmax(11rem, 2fr) auto minmax(16rem, 3fr) / minmax(0, 1fr);
    overflow-y: auto;
  }

  .caption {
    padding: 0 0.85rem 0.3rem;
    border-bottom: 1px solid var(--border);
  }
</style>
