<!-- @component The entries that match the search. Only the rows in view are drawn. -->
<script lang="ts">
  import { tick } from 'svelte';
  import type { SortKey } from '#archive/search-entries.ts';
  import { scrolls } from '../controls/scrolls.ts';
  import { archive } from './archive.svelte.ts';
  import EntryRow from './EntryRow.svelte';
  import { FIGURE_NAMES, FIGURES } from './figures.ts';
  import { MOST_OVERLAID, overlayOnBench } from './to-bench.ts';

  const ROW_REM = 3.1;
  const SPARE_ROWS = 4;
  const COLUMNS: { key: SortKey; title: string; unit?: string; width?: string }[] = [
    { key: 'title', title: 'Board' },
    { key: 'time', title: 'Time', width: '7.2rem' },
    { key: 'outcome', title: 'Verdict', width: '7.6rem' },
    ...FIGURE_NAMES.map((key) => ({ key, ...FIGURES[key], width: key === 'worstReturnLossDb' ? '7.6rem' : '6.6rem' })),
  ];

  let scroller: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);
  let remPx = $state(0);
  let focusedRow = $state(0);

  const { selection } = archive;
  const rows = $derived(archive.shown);
  const rowPx = $derived(Math.round(ROW_REM * (remPx || 13)));
  const perPage = $derived(Math.ceil(height / rowPx));
  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / rowPx), rows.length - perPage) - SPARE_ROWS));
  const end = $derived(Math.min(rows.length, first + perPage + 2 * SPARE_ROWS));
  const tabStop = $derived(Math.min(Math.max(focusedRow, first), end - 1));
  const all = $derived(rows.length > 0 && archive.selected.length === rows.length);

  $effect(() => {
    void [archive.query, archive.sort];
    scroller.scrollTop = 0;
  });

  async function moveTo(wanted: number, extend: boolean): Promise<void> {
    const index = Math.min(rows.length - 1, Math.max(0, wanted));
    if (extend) selection.extendTo(rows[index].id, rows);
    else selection.set([rows[index].id]);
    // The heading covers the top row's worth of the view.
    scroller.scrollTop = Math.min(index * rowPx, Math.max(scroller.scrollTop, (index + 2) * rowPx - height));
    scrollTop = scroller.scrollTop;
    await tick();
    scroller.querySelector<HTMLElement>(`[data-row="${index}"]`)?.focus({ preventScroll: true });
  }

  function onkeydown(event: KeyboardEvent): void {
    const page = perPage - 2;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const ids = archive.selected.map(({ id }) => id);
    const kept = archive.shelf === 'entries' && ids.length > 0;
    if (event.key in steps) void moveTo(focusedRow + steps[event.key], event.shiftKey);
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) selection.set(rows.map(({ id }) => id));
    else if (event.key === 'Enter' && kept && ids.length <= MOST_OVERLAID) void overlayOnBench(ids);
    else if (event.key === 'Delete' && kept) void archive.move(ids, 'bin');
    else return;
    event.preventDefault();
  }
</script>

<div
  {@attach scrolls}
  class="scroller"
  bind:this={scroller}
  bind:clientHeight={height}
  onscroll={() => (scrollTop = scroller.scrollTop)}
  style:--row-height="{rowPx}px"
>
  <span class="rem" bind:clientWidth={remPx}></span>
  <table aria-label="Sweeps" aria-rowcount={rows.length + 1}>
    <thead>
      <tr aria-rowindex={1}>
        <th style:width="2.2rem">
          <span class="visually-hidden">Selected</span>
          <input
            type="checkbox"
            aria-label="Select all that match"
            checked={all}
            indeterminate={!all && archive.selected.length > 0}
            onchange={() => selection.set(all ? [] : rows.map(({ id }) => id))}
          />
        </th>
        <th style:width="8.3rem">S11</th>
        {#each COLUMNS as { key, title, unit, width } (key)}
          {@const order = archive.sort.key === key ? (archive.sort.descending ? 'descending' : 'ascending') : undefined}
          <th style:width class:number={unit} aria-sort={order}>
            <button class="quiet" onclick={() => archive.sortBy(key)}>
              {title}{unit ? `, ${unit}` : ''}{order ? (order === 'descending' ? '\u00a0↓' : '\u00a0↑') : ''}
            </button>
          </th>
        {/each}
        <th style:width="5.6rem"><span class="visually-hidden">Action</span></th>
      </tr>
    </thead>
    <tbody>
      <tr aria-hidden="true" style:height="{first * rowPx}px"></tr>
      {#each rows.slice(first, end) as entry, offset (entry.id)}
        {@const index = first + offset}
        <EntryRow {entry} {index} tabStop={index === tabStop} onfocus={() => (focusedRow = index)} {onkeydown} />
      {/each}
      <tr aria-hidden="true" style:height="{(rows.length - end) * rowPx}px"></tr>
    </tbody>
  </table>
</div>

<style>
  .scroller {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
  }

  .rem {
    position: absolute;
    width: 1rem;
  }

  table {
    min-width: 60rem;
    table-layout: fixed;
    border-collapse: separate;
    border-spacing: 0;
  }

  th {
    position: sticky;
    top: 0;
    z-index: 1;
    height: var(--row-height);
    padding-block: 0;
    background: var(--surface);
  }

  th button.quiet {
    padding: 0;
    text-align: inherit;
    white-space: normal;
    line-height: 1.15;
  }
</style>
