<script lang="ts">
  import ArchiveScreen from './archive/ArchiveScreen.svelte';
  import BenchScreen from './bench/BenchScreen.svelte';
  import DesignScreen from './design/DesignScreen.svelte';
  import ImportDialog from './files/ImportDialog.svelte';
  import NoticeList from './shell/NoticeList.svelte';
  import TopBar from './shell/TopBar.svelte';
  import { workbench } from './state/workbench.svelte.ts';
</script>

<div class="app">
  <TopBar />
  <main>
    <!-- The Bench stays mounted, so that a sweep carries on behind the other screens. -->
    <div class="screen" hidden={workbench.screen !== 'bench'}><BenchScreen /></div>
    {#if workbench.screen === 'design'}
      <div class="screen"><DesignScreen /></div>
    {:else if workbench.screen === 'archive'}
      <div class="screen"><ArchiveScreen /></div>
    {/if}
  </main>
</div>
<ImportDialog />
<NoticeList />

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }

  .screen {
    position: relative;
    height: 100%;
    overflow: auto;
  }
</style>
