<script lang="ts">
  import {
    CHANGE_HEADINGS,
    changeRows,
    PARAMETER_HEADINGS,
    parameterRows,
  } from '#analysis/diagnosis/diagnosis-rows.ts';
  import type { ExplainedDiagnosis } from '#analysis/diagnosis/diagnosis.ts';
  import { SENTENCES, textsOf } from '#analysis/wording/sentences.ts';
  import Dialog from '../controls/Dialog.svelte';
  import FigureTable from './FigureTable.svelte';

  let { diagnosis, onclose }: { diagnosis: ExplainedDiagnosis; onclose: () => void } = $props();
  const changes = $derived(diagnosis.remedy ? changeRows(diagnosis.remedy) : []);
</script>

<Dialog title="Diagnosis" width={changes.length > 0 ? '70rem' : '38rem'} {onclose}>
  <div class="columns">
    <div class="stack">
      <h3>The board as built</h3>
      <p>{textsOf(diagnosis.findings, 'cause').join(' ')}</p>
      <FigureTable label="Fitted parameters" headings={PARAMETER_HEADINGS} rows={parameterRows(diagnosis)} />
      {#each [SENTENCES.confirmation(diagnosis), ...textsOf(diagnosis.findings, 'note')] as text (text)}
        <p class="small muted">{text}</p>
      {/each}
      <h3>What to change</h3>
      {#each textsOf(diagnosis.findings, 'remedy') as text (text)}<p>{text}</p>{/each}
    </div>
    {#if changes.length > 0}
      <div class="stack">
        <h3>The next board</h3>
        <FigureTable label="Dimensions of the next board" headings={CHANGE_HEADINGS} rows={changes} />
      </div>
    {/if}
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(28rem, 1fr));
    gap: 1rem 2.5rem;
  }
</style>
