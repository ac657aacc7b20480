<script lang="ts">
  import Panel from '../controls/Panel.svelte';
  import { openTask, TASKS } from './bench-tasks.svelte.ts';
</script>

<Panel title="Tasks">
  <div class="offers">
    {#each TASKS as { name, label, question } (name)}
      <button onclick={() => openTask(name)}>{label}…</button>
      <span class="muted small">{question}</span>
    {/each}
  </div>
</Panel>
