<script lang="ts">
  import { asImported } from '#board/filtenna/mark-stretch.ts';
  import { isDesign, isImported } from '#board/filtenna/board.ts';
  import { ArtworkEditor } from '../artwork/artwork-editor.svelte.ts';
  import AssumedPanel from '../artwork/AssumedPanel.svelte';
  import BoardPanels from '../artwork/BoardPanels.svelte';
  import FullWavePanel from '../bench/FullWavePanel.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import FabricationPanel from '../fabrication/FabricationPanel.svelte';
  import OptimiserPanel from '../optimiser/OptimiserPanel.svelte';
  import StretchTunerPanel from '../optimiser/StretchTunerPanel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import DesignDrawing from './DesignDrawing.svelte';
  import DesignRulesPanel from './DesignRulesPanel.svelte';
  import DesignToolbar from './DesignToolbar.svelte';
  import { useEditor } from './editor.svelte.ts';
  import ParameterList from './ParameterList.svelte';
  import ResponseTabs from './ResponseTabs.svelte';
  import StretchPanel from './StretchPanel.svelte';

  const editor = useEditor();
  const isArtwork = $derived(isImported(workbench.board));
  const artwork = $derived(
    isArtwork
      ? new ArtworkEditor(
          () => asImported(workbench.board),
          (board) => editor.edit(board),
        )
      : null,
  );
</script>

<div class="design">
  <div class="toolbar"><DesignToolbar /></div>
  <div class="parameters" {@attach scrolls}>
    {#if artwork}<StretchPanel {artwork} /><BoardPanels editor={artwork} />{/if}
    <ParameterList />
    {#if artwork}<AssumedPanel editor={artwork} />{/if}
  </div>
  <div class="centre" class:artwork {@attach scrolls}>
    <DesignDrawing {artwork} />
    <ResponseTabs />
  </div>
  <div class="panels" {@attach scrolls}>
    <FullWavePanel />
    <DesignRulesPanel />
    {#if isDesign(workbench.board)}<OptimiserPanel />{:else}<StretchTunerPanel />{/if}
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

  .centre.artwork {
    grid-template-rows: minmax(16rem, 3fr) auto minmax(16rem, 2fr);
  }
</style>
