<script lang="ts">
  import { onMount } from 'svelte';
  import { countOf, describeImport, describeVerification, type ImportReport } from '#archive/reports.ts';
  import { call, chooseFiles } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import JobStatus from '../controls/JobStatus.svelte';
  import { matchesAccelerator } from '../shell/accelerators.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { archive } from './archive.svelte.ts';
  import EntryTable from './EntryTable.svelte';
  import ProblemList from './ProblemList.svelte';
  import SearchBar from './SearchBar.svelte';
  import SelectionPanel from './SelectionPanel.svelte';
  import { chooseFolder, exportFromArchive, importIntoArchive } from './transfer.ts';

  const { work, loading } = archive;
  const inBin = $derived(archive.shelf === 'bin');
  let troubledImport = $state.raw<ImportReport | null>(null);
  let damageOpen = $state(false);

  onMount(() => {
    const watching = new AbortController();
    call('archive.watch', {}, { signal: watching.signal, onUpdate: () => archive.refresh() }).catch(
      workbench.reportError,
    );
    void archive.refresh();
    return () => watching.abort();
  });

  async function importFrom(choose: () => Promise<File[]>): Promise<void> {
    const files = await choose();
    if (files.length === 0) return;
    const report = await work.run((control) => importIntoArchive(files, control));
    if (report?.refused.length) troubledImport = report;
    else if (report) workbench.notify(describeImport(report));
    await archive.refresh();
  }

  async function verify(): Promise<void> {
    const result = await work.run((control) => call('archive.verify', {}, control));
    if (!result) return;
    archive.foundDamaged = result.damaged;
    damageOpen = result.damaged.length > 0;
    workbench.notify(describeVerification(result));
  }

  /** Outside a text field the browser's own undo would change the search. */
  function onkeydown(event: KeyboardEvent): void {
    const isTyping = (event.target as HTMLElement).matches('textarea, input:not([type=checkbox])');
    if (isTyping || !matchesAccelerator('CmdOrCtrl+Z', event) || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    void archive.undo();
  }

  const exportZip = (ids: string[]) => work.run((control) => exportFromArchive(ids, control));
</script>

<svelte:window {onkeydown} onfocus={() => loading.running || archive.refresh()} />

<div class="archive">
  <div class="row bar">
    <SearchBar />
    <fieldset class="row" disabled={work.running || inBin}>
      <button onclick={() => importFrom(() => chooseFiles())}>Import files…</button>
      <button onclick={() => importFrom(chooseFolder)}>Import folder…</button>
      <button disabled={archive.entries.length === 0} onclick={() => exportZip(archive.entries.map(({ id }) => id))}>
        Export all
      </button>
      <button disabled={archive.entries.length === 0} title="Check every file against its checksum" onclick={verify}>
        Verify
      </button>
    </fieldset>
    <button aria-pressed={inBin} onclick={() => archive.showShelf(inBin ? 'entries' : 'bin')}>Bin</button>
  </div>

  <div class="body">
    <div class="list grow">
      {#if work.running || work.error}<div class="status"><JobStatus job={work} label="Working" /></div>{/if}
      {#if loading.error || loading.progress || !archive.listing}
        <div class="status">
          <JobStatus job={loading} label="Opening the archive" />
          {#if !loading.running}<button class="small" onclick={() => archive.refresh()}>Open again</button>{/if}
        </div>
      {/if}
      {#if archive.damaged.length > 0}
        <div class="row status">
          <p class="note warn grow" role="alert">
            {countOf(archive.damaged.length, 'entry is', 'entries are')} damaged. The rest are not affected.
          </p>
          <button class="small" onclick={() => (damageOpen = true)}>Show damage</button>
        </div>
      {/if}
      {#if archive.shown.length > 0}
        <EntryTable />
      {:else if archive.listing}
        <div class="stack empty">
          {#if archive.entries.length > 0}
            <p>No sweep matches.</p>
            <button onclick={() => (archive.query = {})}>Clear the search</button>
          {:else if inBin}
            <p>The bin is empty.</p>
          {:else}
            <h2>No sweeps yet</h2>
            <p class="muted">
              Every sweep that you finish on the Bench is kept here. You can also import a folder, an SD card or a zip.
            </p>
          {/if}
        </div>
      {/if}
      {#if archive.listing}
        <div class="row small muted foot">
          <span role="status">
            {archive.shown.length < archive.entries.length
              ? `${archive.shown.length.toLocaleString('en')} of `
              : ''}{countOf(archive.entries.length, 'sweep')}{inBin ? ' in the bin' : ''}{archive.dates &&
              `, ${archive.dates}`}
          </span>
          <span class="grow truncate number" title={archive.listing.folder}>{archive.listing.folder}</span>
        </div>
      {/if}
    </div>
    {#if archive.entries.length > 0}<SelectionPanel onexport={exportZip} />{/if}
  </div>
</div>

{#if troubledImport}
  <Dialog title="Some files were not imported" onclose={() => (troubledImport = null)} width="44rem">
    <p>
      {describeImport(troubledImport)} If a table's columns are unclear, open it on the Bench, which asks about them.
    </p>
    <ProblemList problems={troubledImport.refused.map(({ name, problem }) => [name, problem])} />
  </Dialog>
{/if}

{#if damageOpen && archive.damaged.length > 0}
  <Dialog title="Damaged entries" onclose={() => (damageOpen = false)} width="44rem">
    <p>
      Each is a folder of plain files, under <code>{archive.listing?.folder}</code>. Importing an earlier export brings
      back a sound copy.
    </p>
    <ProblemList problems={archive.damaged.map(({ id, problem }) => [id, problem])}>
      {#snippet action(id)}
        {#if !inBin}<button class="small" onclick={() => archive.move([id], 'bin')}>Move to the bin</button>{/if}
      {/snippet}
    </ProblemList>
  </Dialog>
{/if}

<style>
  .archive,
  .list {
    display: flex;
    flex-direction: column;
    height: 100%;
    background: var(--surface);
  }

  .bar {
    padding: 0.55rem 0.85rem;
    border-bottom: 1px solid var(--border);
  }

  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .status {
    padding: 0.5rem 0.85rem;
  }

  .empty {
    align-items: center;
    max-width: 30rem;
    margin: auto;
    text-align: center;
  }

  .foot {
    gap: 2rem;
    padding: 0.25rem 0.85rem;
    border-top: 1px solid var(--border);
  }
</style>
