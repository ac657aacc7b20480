<script lang="ts">
  import type { Comparison } from '#analysis/compare/comparison.ts';
  import {
    agreementRows,
    bandRows,
    dipHeadings,
    dipRows,
    figureRows,
    limitRows,
    AGREEMENT_HEADINGS,
    type Row,
  } from '#analysis/compare/figure-rows.ts';
  import type { Verdict } from '#analysis/compare/verdict.ts';
  import Dialog from '../controls/Dialog.svelte';
  import FigureTable from './FigureTable.svelte';

  interface Props {
    headings: Row;
    verdicts: readonly Verdict[];
    comparison: Comparison | null;
    onclose: () => void;
  }

  let { headings, verdicts, comparison, onclose }: Props = $props();
</script>

<Dialog title="All figures" width={comparison ? '76rem' : '34rem'} {onclose}>
  <p>{verdicts[0].sentence} {comparison?.sentence}</p>
  <div class="columns">
    <div class="stack">
      <FigureTable label="Figures" {headings} rows={[...figureRows(...verdicts), ...bandRows(...verdicts)]} />
      {#if verdicts[0].limits.length > 0}
        <FigureTable
          label="Limits"
          headings={['Margin of each limit', ...headings.slice(1)]}
          rows={limitRows(...verdicts)}
        />
      {/if}
      {#if verdicts[0].filter?.hasPassband}
        <p class="small muted">
          Rejection is read below the peak, at each fixed marker. Double-click the chart to add one.
        </p>
      {/if}
    </div>
    {#if comparison}
      <div class="stack">
        {#if comparison.dips.length > 0}
          <FigureTable label="Dips" headings={dipHeadings(comparison, headings)} rows={dipRows(comparison)} />
        {/if}
        <FigureTable label="Agreement" headings={AGREEMENT_HEADINGS} rows={agreementRows(comparison)} />
        <p class="small muted">
          FSV is Feature Selective Validation, after IEEE 1597.1. Lower is better; grade and spread run from 1 to 6.
        </p>
      </div>
    {/if}
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(26rem, 1fr));
    gap: 1rem 2.5rem;
  }
</style>
