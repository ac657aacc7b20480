<!-- @component What a task found. Its figures stand side by side where there is room. -->
<script lang="ts">
  import type { TaskSummary } from '#figures/bench-tasks/task-summary.ts';
  import Plot from '../antenna/Plot.svelte';

  let { summary }: { summary: TaskSummary } = $props();
</script>

<section class="stack" aria-label={summary.title}>
  {#if summary.virtual}
    <p class="small"><span class="badge warn">Virtual</span> Nothing real was measured.</p>
  {/if}
  {#if summary.conclusion}<p class="note {summary.conclusion.tone}">{summary.conclusion.text}</p>{/if}
  <div class="figures small">
    {#each summary.figures as { caption, width, heightEm, draw }, index (index)}
      <div class={width} style:height="{heightEm}em" title={caption}><Plot label={caption} {draw} /></div>
    {/each}
  </div>
  <dl class="name-values small">
    {#each summary.rows as [name, value], index (index)}
      <dt class="muted">{name}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
  {#each summary.warnings as warning, index (index)}<p class="note warn">{warning}</p>{/each}
</section>

<style>
  .figures {
    display: flex;
    flex-wrap: wrap;
  }

  .figures > div {
    display: flex;
    flex: 1 1 22em;
  }

  .figures > .whole {
    flex-basis: 100%;
  }
</style>
