<script lang="ts">
  import type { Row } from '#analysis/compare/figure-rows.ts';

  let { label, headings, rows }: { label: string; headings: Row; rows: readonly Row[] } = $props();
</script>

<table aria-label={label}>
  <thead>
    <tr>
      {#each headings as heading, column (column)}
        {#if heading}<th scope="col" class:number={column > 0}>{heading}</th>{:else}<td></td>{/if}
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each rows as [name, ...cells], row (row)}
      <tr>
        <th scope="row">{name}</th>
        {#each cells as cell, column (column)}<td class="number">{cell}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    font-size: var(--text-small);
  }

  th,
  td {
    padding: 0.12rem 0 0.12rem 0.6rem;
  }

  /* A long list of dips or channels wraps before its label does. */
  td {
    white-space: normal;
  }

  th {
    white-space: nowrap;
  }

  tr > :first-child {
    padding-left: 0;
  }

  tbody tr:last-child > * {
    border-bottom: 0;
  }
</style>
