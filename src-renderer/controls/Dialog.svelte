<!-- @component A modal dialog, open for as long as it is mounted. Escape and the close button call `onclose`. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { scrolls } from './scrolls.ts';

  interface Props {
    title: string;
    onclose: () => void;
    width?: string;
    children: Snippet;
    footer?: Snippet;
  }

  let { title, onclose, width = '34rem', children, footer }: Props = $props();
  const id = $props.id();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }
</script>

<dialog aria-labelledby={id} style:width {onclose} {@attach showModal}>
  <h2 {id}>{title}</h2>
  <div class="stack body" {@attach scrolls}>{@render children()}</div>
  {#if footer}<div class="row footer">{@render footer()}</div>{/if}
  <!-- Last, so that the first control of the body takes the focus. -->
  <button class="quiet close" aria-label="Close" onclick={onclose}>✕</button>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    max-width: 94vw;
    max-height: 92vh;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
  }

  dialog::backdrop {
    background: rgb(10 15 25 / 45%);
  }

  h2 {
    padding: 0.9rem 3.2rem 0.4rem 1.2rem;
    font-size: var(--text-large);
    overflow-wrap: anywhere;
  }

  .body {
    padding: 0.5rem 1.2rem 1.2rem;
    overflow: auto;
  }

  .footer {
    justify-content: flex-end;
    padding: 0.7rem 1.2rem;
    border-top: 1px solid var(--border);
  }

  .close {
    position: absolute;
    top: 0.65rem;
    right: 0.7rem;
  }
</style>
