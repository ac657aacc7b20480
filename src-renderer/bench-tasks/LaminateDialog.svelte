<script lang="ts">
  import JobStatus from '../controls/JobStatus.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { laminateTask as task, LINE_NAMES } from './laminate-task.svelte.ts';
  import TaskDialog from './TaskDialog.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const { result, lines, sweeps } = $derived(task);
  const busy = $derived(task.taking.running);
  /** A virtual laminate must never explain a real board. */
  const isPractice = $derived(result?.virtual && workbench.measured && workbench.measured.origin.kind !== 'virtual');
  const MM = { unit: 'mm', min: 0.001, max: 5000 };
</script>

<TaskDialog
  title="Measure the laminate"
  name="laminate"
  results={{ laminate: result }}
  sweeps={sweeps.filter((sweep) => sweep !== null)}
  job={task.fitting}
  waiting="The laminate appears here once both lines are swept."
  {onclose}
>
  <li>
    <h3>Make two lines</h3>
    <p class="small muted">
      Bare microstrip, alike but for length, with like connectors. The coupon is such a pair on the stack-up of
      {workbench.board.name}: order it with the board.
    </p>
    <div><button disabled={busy} onclick={task.saveCoupon}>Export the coupon…</button></div>
  </li>
  <li>
    <h3>Check their size</h3>
    <div class="fields">
      {#each ['Short line', 'Long line'] as label, line (label)}
        <NumberInput
          {label}
          {...MM}
          value={lines.lengthsMm[line]}
          onchange={(mm) =>
            task.changeLines({ lengthsMm: line === 0 ? [mm, lines.lengthsMm[1]] : [lines.lengthsMm[0], mm] })}
        />
      {/each}
    </div>
    <div class="fields">
      <NumberInput
        label="Width"
        {...MM}
        step={0.01}
        value={lines.widthMm}
        onchange={(widthMm) => task.changeLines({ widthMm })}
      />
      <NumberInput
        label="Height"
        {...MM}
        step={0.01}
        value={lines.heightMm}
        onchange={(heightMm) => task.changeLines({ heightMm })}
      />
      <NumberInput
        label="Copper"
        {...MM}
        step={0.005}
        value={lines.copperThicknessMm}
        onchange={(copperThicknessMm) => task.changeLines({ copperThicknessMm })}
      />
    </div>
  </li>
  <li>
    <h3>Sweep each between the ports</h3>
    <p class="small muted">Calibrate with a through first. A wide span shows more.</p>
    {#each LINE_NAMES as name, line (name)}
      <div class="row">
        <button
          class="line"
          class:primary={sweeps.indexOf(null) === line}
          disabled={busy}
          onclick={() => task.sweep(line)}
        >
          Sweep the {name}
        </button>
        <button aria-label="Open the {name}" disabled={busy} onclick={() => task.open(line)}>Open…</button>
      </div>
      {#if sweeps[line]}<p class="small muted truncate">✓ {sweeps[line].network.origin.label}</p>{/if}
    {/each}
    <JobStatus job={task.taking} label="Working" />
  </li>
  {#snippet actions()}
    <button disabled={!sweeps.some(Boolean)} onclick={() => task.setSweeps([null, null])}>Start again</button>
    <button
      class="primary"
      disabled={!result || isPractice || task.fitting.running || !workbench.benchBoard}
      title={isPractice
        ? 'A virtual laminate cannot stand for a real board’s.'
        : workbench.benchBoard
          ? undefined
          : 'Choose a board on the Bench first.'}
      onclick={() => (task.use(result!), onclose())}
    >
      Use for {workbench.benchBoard?.name ?? 'the board'}
    </button>
  {/snippet}
</TaskDialog>

<style>
  .line {
    width: 11.5rem;
  }
</style>
