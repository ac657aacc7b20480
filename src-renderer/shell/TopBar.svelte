<script lang="ts">
  import { SCREENS, workbench } from '../state/workbench.svelte.ts';

  const TITLES = { bench: 'Bench', design: 'Design', archive: 'Archive' };
</script>

<header class="row">
  <h1>Filtenna Bench</h1>
  <nav aria-label="Screens">
    {#each SCREENS as screen (screen)}
      <button
        aria-current={workbench.screen === screen ? 'page' : undefined}
        onclick={() => (workbench.screen = screen)}
      >
        {TITLES[screen]}
      </button>
    {/each}
  </nav>
</header>

<style>
  header {
    height: 3rem;
    padding: 0 0.85rem;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  h1 {
    margin-right: 0.6rem;
    white-space: nowrap;
  }

  nav {
    display: flex;
    align-self: stretch;
  }

  nav button {
    padding: 0 0.9rem;
    border: solid transparent;
    border-width: 2px 0;
    border-radius: 0;
    background: none;
    color: var(--text-muted);
    font-weight: 600;
    outline-offset: -3px;
  }

  nav button:hover {
    color: var(--text);
  }

  nav button[aria-current] {
    border-bottom-color: var(--accent);
    color: var(--accent);
  }
</style>
