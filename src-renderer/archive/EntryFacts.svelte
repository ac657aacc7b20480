<script lang="ts">
  import type { Entry } from '#archive/entry.ts';
  import { entryFacts } from '#archive/facts.ts';

  let { entry }: { entry: Entry } = $props();
</script>

<dl class="small">
  {#each entryFacts(entry) as [name, value] (name)}
    <dt class="muted">{name}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.15rem 0.8rem;
    overflow-wrap: anywhere;
  }
</style>
