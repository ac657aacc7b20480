<script lang="ts">
  import { onMount } from 'svelte';
  import { isDesign } from '#board/filtenna/board.ts';
  import { artworkDialog } from '../artwork/artwork-import.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';
  import { library } from './library.svelte.ts';
  import OpenDesignDialog from './OpenDesignDialog.svelte';
  import SynthesisDialog from './SynthesisDialog.svelte';

  const editor = useEditor();
  const { history } = editor;
  const board = $derived(workbench.board);
  let dialog = $state<'open' | 'synthesis' | null>(null);
  const onclose = (): void => void (dialog = null);

  onMount(() => void library.refresh());

  function rename(input: HTMLInputElement): void {
    const name = input.value.trim();
    if (name && name !== board.name) editor.edit({ ...board, name: library.freeName(name) });
    input.value = workbench.board.name;
  }

  function onkeydown(event: KeyboardEvent): void {
    const { target, key, shiftKey } = event;
    const isTyping = target instanceof HTMLInputElement && target.name === 'name';
    if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping || document.querySelector('dialog[open]')) return;
    const run = { z: shiftKey ? editor.redo : editor.undo, y: editor.redo }[key.toLowerCase()];
    if (!run) return;
    event.preventDefault();
    run();
  }
</script>

<svelte:window {onkeydown} />

<div class="row bar">
  <label class="row">
    <span class="muted">Name</span>
    <input
      name="name"
      autocomplete="off"
      maxlength="100"
      value={board.name}
      onchange={({ currentTarget }) => rename(currentTarget)}
    />
  </label>
  {#if library.status === 'not saved' && library.isAsOpened}<span class="badge">from a file</span>{:else}<span
      class="badge"
      class:warn={library.status === 'not saved'}
    >
      {library.status}
    </span>{/if}
  <span class="grow truncate muted small">
    {isDesign(board) && library.status === 'built in' ? board.description : ''}
  </span>
  <button class="quiet" title="Ctrl+Z" disabled={!history.canUndo} onclick={editor.undo}>Undo</button>
  <button class="quiet" title="Ctrl+Shift+Z" disabled={!history.canRedo} onclick={editor.redo}>Redo</button>
  <button onclick={() => (dialog = 'open')}>Open design…</button>
  <button onclick={() => artworkDialog.open()}>Import artwork…</button>
  <button disabled={library.status !== 'not saved'} onclick={library.save}>Save design</button>
  <button onclick={library.duplicate}>Duplicate</button>
  <button class="primary" onclick={() => (dialog = 'synthesis')}>New from a specification…</button>
</div>
{#if dialog === 'open'}
  <OpenDesignDialog {onclose} />
{:else if dialog === 'synthesis'}
  <SynthesisDialog {onclose} />
{/if}

<style>
  .bar {
    flex-wrap: wrap;
    gap: 0.4rem;
    padding: 0.35rem 0.85rem;
  }

  input {
    width: 17.7rem;
  }
</style>
