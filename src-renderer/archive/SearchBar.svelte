<script lang="ts">
  import type { Query } from '#archive/search-entries.ts';
  import { ORIGIN_KINDS, ORIGIN_LABELS } from '#rf/network.ts';
  import { archive } from './archive.svelte.ts';
  import { OUTCOMES } from './figures.ts';

  const PERIODS = ['Today', 'Yesterday', 'Past 7 days', 'Last week', 'Past 30 days', 'This year', 'Last year'];
</script>

{#snippet choice(key: keyof Query, title: string, options: [string, string][])}
  <select aria-label={title} bind:value={() => archive.query[key] ?? '', (value) => archive.filter({ [key]: value })}>
    <option value="">Any {title.toLowerCase()}</option>
    {#each options as [value, text] (value)}<option {value}>{text}</option>{/each}
  </select>
{/snippet}

<search class="row grow">
  <input
    class="grow"
    type="search"
    aria-label="Search"
    placeholder="Words, or dates: 16 Dec, last week"
    bind:value={() => archive.query.text ?? '', (text) => archive.filter({ text })}
  />
  {#if archive.query.label}
    <button aria-label="Stop showing only {archive.query.label}" onclick={() => archive.filter({ label: '' })}>
      <span class="truncate">{archive.query.label}</span> ✕
    </button>
  {/if}
  {@render choice(
    'dates',
    'Date',
    PERIODS.map((words) => [words, words]),
  )}
  {@render choice(
    'outcome',
    'Verdict',
    Object.entries(OUTCOMES).map(([outcome, { title }]) => [outcome, title]),
  )}
  {@render choice(
    'kind',
    'Origin',
    ORIGIN_KINDS.map((kind) => [kind, ORIGIN_LABELS[kind]]),
  )}
  {@render choice(
    'tag',
    'Tag',
    archive.tags.map((tag) => [tag, tag]),
  )}
</search>

<style>
  select,
  button {
    max-width: 8.5rem;
  }
</style>
