<script lang="ts">
  import type { Entry } from '#archive/entry.ts';
  import { entryFacts } from '#archive/facts.ts';

  let { entry }: { entry: Entry } = $props();
</script>

<dl class="name-values small">
  {#each entryFacts(entry) as [name, value] (name)}
    <dt class="muted">{name}</dt>
    <dd>{value}</dd>
  {/each}
</dl>
