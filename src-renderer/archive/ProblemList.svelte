<script lang="ts">
  import type { Snippet } from 'svelte';

  const MOST_LISTED = 200;

  let { problems, action }: { problems: readonly [name: string, problem: string][]; action?: Snippet<[string]> } =
    $props();
</script>

<ul class="stack">
  {#each problems.slice(0, MOST_LISTED) as [name, problem], index (index)}
    <li class="row">
      <p class="grow">
        {#if !problem.includes(name)}<code>{name}</code><br />{/if}{problem}
      </p>
      {@render action?.(name)}
    </li>
  {/each}
  {#if problems.length > MOST_LISTED}<li class="muted">And {problems.length - MOST_LISTED} more.</li>{/if}
</ul>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }
</style>
