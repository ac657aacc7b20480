<script lang="ts">
  import ArchiveScreen from './archive/ArchiveScreen.svelte';
  import SaveToArchive from './archive/SaveToArchive.svelte';
  import { artworkDialog } from './artwork/artwork-import.svelte.ts';
  import ArtworkDialog from './artwork/ArtworkDialog.svelte';
  import AxesDialog from './bench/AxesDialog.svelte';
  import BenchScreen from './bench/BenchScreen.svelte';
  import TaskDialogs from './bench-tasks/TaskDialogs.svelte';
  import { scrolls } from './controls/scrolls.ts';
  import DesignScreen from './design/DesignScreen.svelte';
  import ImportDialog from './files/ImportDialog.svelte';
  import CommandListener from './shell/CommandListener.svelte';
  import { dialogs } from './shell/dialogs.svelte.ts';
  import FileDrop from './shell/FileDrop.svelte';
  import NoticeList from './shell/NoticeList.svelte';
  import ScreenBoundary from './shell/ScreenBoundary.svelte';
  import ShortcutsDialog from './shell/ShortcutsDialog.svelte';
  import TopBar from './shell/TopBar.svelte';
  import { workbench } from './state/workbench.svelte.ts';
</script>

<div class="app">
  <TopBar />
  <main>
    <!-- The Bench stays mounted, so that a sweep carries on behind the other screens. -->
    <div class="screen" hidden={workbench.screen !== 'bench'} {@attach scrolls}>
      <ScreenBoundary><BenchScreen /></ScreenBoundary>
    </div>
    {#if workbench.screen === 'design'}
      <div class="screen" {@attach scrolls}><ScreenBoundary><DesignScreen /></ScreenBoundary></div>
    {:else if workbench.screen === 'archive'}
      <div class="screen" {@attach scrolls}><ScreenBoundary><ArchiveScreen /></ScreenBoundary></div>
    {/if}
  </main>
  {#if workbench.screen !== 'bench'}<NoticeList />{/if}
</div>
{#if artworkDialog.current}<ArtworkDialog artwork={artworkDialog.current} onclose={artworkDialog.close} />{/if}
<TaskDialogs />
<ImportDialog />
<SaveToArchive />
{#if dialogs.open === 'axes'}
  <AxesDialog onclose={() => (dialogs.open = null)} />
{:else if dialogs.open === 'shortcuts'}
  <ShortcutsDialog onclose={() => (dialogs.open = null)} />
{:else if dialogs.open === 'manual'}
  {#await import('./manual/ManualDialog.svelte') then { default: ManualDialog }}
    <ManualDialog onclose={() => (dialogs.open = null)} />
  {/await}
{/if}
<FileDrop />
<CommandListener />

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }

  .screen {
    position: relative;
    height: 100%;
    overflow: auto;
  }
</style>
