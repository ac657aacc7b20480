<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, actions, children }: { title: string; actions?: Snippet; children: Snippet } = $props();
  const id = $props.id();
</script>

<section aria-labelledby={id}>
  <div class="row heading">
    <h2 {id}>{title}</h2>
    {@render actions?.()}
  </div>
  {@render children()}
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 0.45rem;
    padding: 0.5rem 0.85rem 0.7rem;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  .heading {
    gap: 0.35rem;
    min-height: 1.5rem;
  }

  h2 {
    margin-right: auto;
    color: var(--text-muted);
    font-size: 0.85rem;
    letter-spacing: 0.05em;
    text-transform: uppercase;
    white-space: nowrap;
  }
</style>
