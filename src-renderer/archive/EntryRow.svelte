<script lang="ts">
  import { localTime } from '#archive/search-entries.ts';
  import { isLeastValue } from '#archive/spread.ts';
  import { titleOf, type EntrySummary } from '#archive/summary.ts';
  import { ORIGIN_LABELS } from '#rf/network.ts';
  import { archive } from './archive.svelte.ts';
  import { FIGURE_NAMES, formatFigure, OUTCOMES } from './figures.ts';
  import Sparkline from './Sparkline.svelte';
  import { overlayOnBench } from './to-bench.ts';

  interface Props {
    entry: EntrySummary;
    index: number;
    /** Only one row is a stop for the Tab key; the arrow keys reach the rest. */
    tabStop: boolean;
    onfocus: () => void;
    onkeydown: (event: KeyboardEvent) => void;
  }

  let { entry, index, tabStop, onfocus, onkeydown }: Props = $props();
  const { selection } = archive;
  const [date, clock] = $derived(localTime(entry.time).split(' '));
  const name = $derived(`${titleOf(entry)}, ${localTime(entry.time)}`);
  const tabindex = $derived(tabStop ? 0 : -1);

  function pick(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    if (target.closest('button')) return;
    if (event.shiftKey) selection.extendTo(entry.id, archive.shown);
    else if (event.ctrlKey || event.metaKey || target.closest('.tick')) selection.toggle(entry.id);
    else selection.set([entry.id]);
    const box = (event.currentTarget as HTMLElement).querySelector('input');
    if (!box) return;
    box.checked = selection.has(entry.id);
    box.focus({ preventScroll: true });
  }
</script>

<tr aria-rowindex={index + 2} class:selected={selection.has(entry.id)} onclick={pick}>
  <td class="tick">
    <input
      type="checkbox"
      aria-label="Select {name}"
      checked={selection.has(entry.id)}
      data-row={index}
      {tabindex}
      {onfocus}
      {onkeydown}
    />
  </td>
  <td><Sparkline db={entry.previewDb} /></td>
  <td>
    <div class="row name">
      <span class="truncate">{titleOf(entry)}</span>
      {#if entry.kind !== 'measured'}
        <span class="badge" class:warn={entry.kind === 'virtual'}>{ORIGIN_LABELS[entry.kind].split(' (')[0]}</span>
      {/if}
    </div>
    <div class="truncate small muted">
      {[entry.design, ...entry.tags.map((tag) => `#${tag}`), entry.notes.slice(0, 120)].filter(Boolean).join(' · ')}
    </div>
  </td>
  <td>
    {date}
    <div class="small muted">{clock}</div>
  </td>
  <td><span class="badge {OUTCOMES[entry.outcome].tone}">{OUTCOMES[entry.outcome].title}</span></td>
  {#each FIGURE_NAMES as figure (figure)}
    <td class="number">{isLeastValue(entry, figure) ? '≥ ' : ''}{formatFigure(figure, entry[figure])}</td>
  {/each}
  <td class="number">
    {#if archive.shelf === 'bin'}
      <button class="small" aria-label="Restore {name}" {tabindex} onclick={() => archive.move([entry.id], 'entries')}>
        Restore
      </button>
    {:else}
      <button
        class="small"
        aria-label="Overlay {name} on the Bench"
        {tabindex}
        onclick={() => overlayOnBench([entry.id])}
      >
        Overlay
      </button>
    {/if}
  </td>
</tr>

<style>
  tr {
    height: var(--row-height);
    cursor: default;
    user-select: none;
  }

  tr:hover {
    background: var(--surface-raised);
  }

  tr.selected {
    background: var(--accent-soft);
  }

  td {
    padding-block: 0;
  }

  .name {
    gap: 0.4rem;
  }
</style>
