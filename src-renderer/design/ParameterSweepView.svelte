<script lang="ts">
  import { untrack } from 'svelte';
  import { SCREEN } from '#figures/chart/palette.ts';
  import { simulateAligned } from '#simulation/alignment/simulate-aligned.ts';
  import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
  import { usualBand } from '#analysis/compare/usual-limits.ts';
  import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
  import {
    isDesign,
    pcbOf,
    parameterNames,
    parameterValue,
    withParameters,
    type Board,
  } from '#board/filtenna/board.ts';
  import { stepOf, sweptValues, usefulRange } from '#board/filtenna/parameter-steps.ts';
  import { parameterInfo } from '#board/filtenna/parameters.ts';
  import { throwIfCancelled, type JobControl, type Progress } from '#base/jobs/job-control.ts';
  import { gridFrequencies } from '#rf/frequency.ts';
  import type { Network } from '#rf/network.ts';
  import { call } from '../backend/index.ts';
  import Chart from '../charts/Chart.svelte';
  import Swatch from '../charts/Swatch.svelte';
  import { Job } from '../controls/job.svelte.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';

  interface Member {
    readonly label: string;
    readonly board: Board;
    readonly network: Network;
  }

  /** As many as there are trace styles. */
  const MOST_CURVES = 10;
  const editor = useEditor();
  const job = new Job();
  const { simulation } = workbench;

  const names = $derived(parameterNames(workbench.board));
  const name = $derived(
    [editor.selected, 'patchY1', 'd1'].find((candidate) => candidate && names.includes(candidate)) ?? names[0],
  );
  const boardName = $derived(workbench.board.name);
  const value = $derived(parameterValue(workbench.board, name));
  const suggested = $derived.by(() => (void [name, value], untrack(() => usefulRange(workbench.board, name))));
  let from = $derived(suggested[0]);
  let to = $derived(suggested[1]);
  let count = $state(5);
  let kind = $state<'s11' | 's21'>('s11');
  let family = $derived.by((): readonly Member[] => (void boardName, []));
  const hasS21 = $derived(family[0]?.network.ports === 2);
  const warning = $derived(family.flatMap(({ network }) => network.origin.warnings ?? [])[0]);

  // The curves belong to one board.
  $effect(() => (void boardName, job.cancel));

  async function simulate(board: Board, fullWave: boolean, control: JobControl): Promise<Network> {
    const { grid, quality, alignment } = simulation;
    if (fullWave || !isDesign(board))
      return (await call('simulation.fullwave', { board, grid, quality }, control)).network;
    await new Promise((resolve) => setTimeout(resolve));
    const hz = gridFrequencies(grid);
    return alignment ? simulateAligned(alignment, board, hz) : simulateCircuit(board, hz);
  }

  const run = (fullWave: boolean): Promise<void> =>
    job.run(async ({ signal, onUpdate }) => {
      const members = sweptValues(from, to, count).map((value) => ({
        label: `${name} ${value}`,
        board: withParameters(workbench.board, { [name]: value }),
      }));
      for (const { board } of members) pcbOf(board);
      family = [];
      for (const [index, { label, board }] of members.entries()) {
        const report = ({ fraction }: Pick<Progress, 'fraction'>): void =>
          onUpdate({
            fraction: (index + fraction) / members.length,
            message: `${label}, curve ${index + 1} of ${members.length}`,
          });
        report({ fraction: 0 });
        const network = await simulate(board, fullWave, { signal, onUpdate: report });
        throwIfCancelled(signal);
        family = [...family, { label, board, network }];
      }
    });
</script>

<div class="row form">
  <label class="field grow">
    <span>Parameter</span>
    <select value={name} onchange={({ currentTarget }) => (editor.selected = currentTarget.value)}>
      {#each names as option (option)}<option value={option}>{option}: {parameterInfo(option).label}</option>{/each}
    </select>
  </label>
  <div class="short"><NumberInput label="From" bind:value={from} step={stepOf(name, from)} /></div>
  <div class="short"><NumberInput label="To" bind:value={to} step={stepOf(name, to)} /></div>
  <div class="short"><NumberInput label="Curves" bind:value={count} integer min={2} max={MOST_CURVES} /></div>
  {#if isDesign(workbench.board)}<button class="primary" disabled={job.running} onclick={() => run(false)}>
      Draw curves
    </button>{/if}
  <button class:primary={!isDesign(workbench.board)} disabled={job.running} onclick={() => run(true)}>
    By full-wave
  </button>
</div>
<JobStatus {job} label="Sweeping the parameter" />
<div class="results">
  <div>
    <Chart
      kind={hasS21 ? kind : 's11'}
      traces={family}
      mask={workbench.boardMask}
      legend={false}
      empty="Choose a parameter and its range, then draw the curves."
    />
  </div>
  {#if family.length > 0}
    <div class="stack members small" {@attach scrolls}>
      <p class="muted">{family[0].network.origin.label}, with the worst return loss. Choose one to take it.</p>
      {#if hasS21}<select aria-label="Swept chart" bind:value={kind}>
          <option value="s11">S11</option><option value="s21">S21</option>
        </select>{/if}
      {#each family as { label, board, network }, index (label)}
        {@const band = usualBand(board, [network])}
        <button class="quiet small" aria-pressed={board === workbench.board} onclick={() => editor.edit(board)}>
          <Swatch pen={{ stroke: SCREEN.trace(index) }} />
          <span class="grow truncate">{label}</span>
          {(band && worstReturnLossDb(network, band))?.toFixed(1) ?? '–'} dB
        </button>
      {/each}
      {#if warning}<p class="note warn">{warning}</p>{/if}
    </div>
  {/if}
</div>

<style>
  .form {
    align-items: flex-end;
    gap: 0.4rem;
  }

  .short {
    width: 4.6rem;
  }

  .results {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto;
    gap: 0.4rem;
    min-height: 0;
  }

  .members {
    gap: 0.1rem;
    width: 14.5rem;
    overflow-y: auto;
  }

  .members button {
    text-align: left;
  }
</style>
