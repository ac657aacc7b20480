<script lang="ts">
  import { parseDistanceM } from '#analysis/gain/distance.ts';
  import { writeGainTable } from '#analysis/gain/gain-table.ts';
  import { planeNames, PLANES } from '#figures/bench-tasks/simulated-gain.ts';
  import { saveFile } from '../backend/index.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import ParsedInput from '../controls/ParsedInput.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { gainTask as task, type RangeSweep } from './gain-task.svelte.ts';
  import TaskDialog from './TaskDialog.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const { simulation } = workbench;
  const { result, reference, sweeps } = $derived(task);
  const fields = $derived(workbench.benchBoard && simulation.fullWave?.fields);
  const planes = $derived(fields && planeNames(workbench.board, fields));
  const busy = $derived(task.taking.running);

  const change = (index: number, changes: Partial<RangeSweep>): void =>
    task.setSweeps(sweeps.with(index, { ...sweeps[index], ...changes }));
</script>

<TaskDialog
  title="Measure gain"
  name="gain"
  results={{ gain: result }}
  sweeps={sweeps.map(({ measurement }) => measurement)}
  job={task.fitting}
  waiting="The gain appears here after the first sweep."
  {onclose}
>
  <li>
    <h3>Set up</h3>
    <p class="small muted">
      Calibrate with a through. Put the board on port 1 and another antenna on port 2, broadside to broadside and
      polarised alike.
    </p>
    <div class="fields">
      <label class="field">
        <span>The other antenna</span>
        <select
          value={reference === undefined ? 'twin' : 'known'}
          onchange={({ currentTarget }) => task.setReference(currentTarget.value === 'twin' ? undefined : 2.15)}
        >
          <option value="twin">A like board</option>
          <option value="known">Of known gain</option>
        </select>
      </label>
      {#if typeof reference === 'number'}
        <NumberInput label="Its gain" unit="dBi" value={reference} onchange={(dbi) => task.setReference(dbi)} />
      {/if}
      {#if reference !== undefined}<button onclick={task.openReference}>Table…</button>{/if}
    </div>
    {#if typeof reference === 'object'}<p class="small truncate">Its gain is from {reference.name}.</p>{/if}
  </li>
  <li>
    <h3>Sweep at six distances</h3>
    <p class="small muted">Keep both antennas at one height, and stand clear.</p>
    <div class="fields">
      <NumberInput label="Distance" unit="m" min={0.01} max={100} step={0.1} bind:value={task.nextM} />
      <button class="primary" disabled={busy} onclick={task.sweepAhead}>Sweep here</button>
      <button disabled={busy} onclick={task.open}>Open…</button>
    </div>
  </li>
  <li>
    <h3>For a pattern, turn the board</h3>
    <div class="fields">
      {#if planes}<label class="field">
          <span>In its</span><select bind:value={task.plane}>
            {#each PLANES as plane (plane)}<option value={plane}>{planes[plane].name}</option>{/each}
          </select>
        </label>{/if}
      <NumberInput label="Angle" unit="°" min={-360} max={360} step={15} bind:value={task.nextDegrees} />
      <button disabled={busy || !task.turningM} onclick={task.sweepTurned}>Sweep turned</button>
    </div>
    {#if task.turningM}<p class="small muted">
        Leave it at {task.turningM} m{planes ? `; ${planes[task.plane].where}` : ''}.
      </p>{/if}
    <JobStatus job={task.taking} label="Sweeping" />
    {#if sweeps.length > 0}
      <div class="sweeps small" role="group" aria-label="Sweeps" {@attach scrolls}>
        {#each sweeps as { measurement, distanceM, degrees }, index (measurement)}
          {@const { label } = measurement.network.origin}
          <span class="truncate" title={label}>{label}</span>
          <ParsedInput
            label="Distance of {label}"
            hideLabel
            unit="m"
            text={String(distanceM ?? '')}
            accept={(typed) => change(index, { distanceM: parseDistanceM(typed) })}
          />
          <NumberInput
            label="Angle of {label}"
            hideLabel
            unit="°"
            value={degrees}
            onchange={(degrees) => change(index, { degrees })}
          />
          <button
            class="quiet small"
            aria-label="Remove {label}"
            onclick={() => task.setSweeps(sweeps.toSpliced(index, 1))}
          >
            ✕
          </button>
        {/each}
      </div>
    {/if}
  </li>
  {#snippet actions()}
    {#if result && !result.simulated && workbench.benchBoard}
      <JobStatus job={simulation.job} label="Solving the fields" />
      <button disabled={simulation.job.running} onclick={simulation.run}>Lay the simulation over it</button>
    {/if}
    <button disabled={!result} onclick={() => saveFile('gain.csv', writeGainTable(result!))}>Export CSV…</button>
    <button
      disabled={sweeps.length === 0}
      onclick={() => ((task.nextM = sweeps[0].distanceM ?? task.nextM), task.setSweeps([]))}
    >
      Start again
    </button>
  {/snippet}
</TaskDialog>

<style>
  .sweeps {
    --control-height: 24px;

    display: grid;
    grid-template-columns: minmax(0, 1fr) 4.6rem 4.2rem auto;
    gap: 0.15rem 0.3rem;
    align-items: center;
    max-height: 12.5rem;
    overflow-y: auto;
  }
</style>
