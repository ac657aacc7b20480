<script lang="ts">
  import { onMount } from 'svelte';
  import { formatAge } from '#measurement/calibration/age.ts';
  import {
    MAX_CALIBRATION_BYTES,
    readCalibrationFile,
    writeCalibrationFile,
  } from '#measurement/calibration/calibration-file.ts';
  import { calibratedSpan, methodOf, type Calibration } from '#measurement/calibration/calibration.ts';
  import { recorrect } from '#measurement/calibration/correct-sweep.ts';
  import { fileStem } from '#base/file-stem.ts';
  import { decodeFile } from '#base/text-encoding.ts';
  import { formatBand } from '#rf/frequency.ts';
  import { UserError } from '#base/user-error.ts';
  import { chooseFiles, saveFile } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { Job } from '../controls/job.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { calibrations } from './calibrations.svelte.ts';
  import { nowMs } from './clock.ts';

  let { onclose }: { onclose: () => void } = $props();
  const job = new Job();
  let deleted = $state.raw<Calibration | null>(null);
  const inForce = $derived(calibrations.inForce.calibration);
  const chosenName = $derived(calibrations.problem ? undefined : (inForce?.name ?? null));
  const judged = $derived(workbench.judged);

  onMount(() => void job.run(() => calibrations.list()));

  async function importFile(): Promise<void> {
    const [file] = await chooseFiles(['cal']);
    if (!file) return;
    await job.run(async () => {
      if (file.size > MAX_CALIBRATION_BYTES) {
        throw new UserError(
          'file.too-large',
          `${file.name} is too large for a calibration. Check that it is the right file.`,
        );
      }
      await calibrations.keep(readCalibrationFile(decodeFile(new Uint8Array(await file.arrayBuffer())), file.name));
    });
  }

  async function remove(calibration: Calibration): Promise<void> {
    await calibrations.remove(calibration.name);
    deleted = calibration;
  }

  async function undo(calibration: Calibration): Promise<void> {
    await calibrations.keep(calibration);
    deleted = null;
  }

  /** The only way that a calibration reaches a file, or a sweep taken before it. */
  async function applyToTrace(): Promise<void> {
    if (!judged) return;
    workbench.addTrace(recorrect(judged.measurement, calibrations.inForce));
    onclose();
  }
</script>

{#snippet option(name: string | null, disabled = false)}
  <input
    type="radio"
    name="calibration"
    {disabled}
    checked={name === chosenName}
    onchange={() => job.run(() => calibrations.use(name))}
  />
{/snippet}

<Dialog title="Calibration in force" width="46rem" {onclose}>
  <div role="radiogroup" aria-label="Calibration in force">
    <label class="row item">{@render option(null)} None</label>
    {#each calibrations.kept.calibrations as calibration (calibration.name)}
      {@const { name, virtual, hz, kit, time, instrument, basis } = calibration}
      <div class="row item">
        <label class="row grow">
          {@render option(name, virtual && !calibrations.virtual)}
          <span class="grow">
            <strong>{name}</strong>
            {#if virtual}<span class="badge warn">Virtual</span>{/if}
            <span class="small muted facts">
              {formatBand(calibratedSpan(calibration))}, {hz.length} points · {formatAge(time, nowMs())} · {instrument ??
                'instrument unknown'}
              <br />{methodOf(calibration)} · {kit.name}
              {#if basis !== 'raw'}· valid only while the instrument's own correction is as it was then{/if}
            </span>
          </span>
        </label>
        <button
          class="small"
          aria-label="Export {name}"
          onclick={() =>
            job.run(() => saveFile(`${fileStem(name, 'calibration')}.cal`, writeCalibrationFile(calibration)))}
        >
          Export
        </button>
        <button class="small danger" aria-label="Delete {name}" onclick={() => job.run(() => remove(calibration))}>
          Delete
        </button>
      </div>
    {/each}
  </div>
  {#if calibrations.kept.calibrations.length === 0 && !job.running}
    <p class="muted">No calibration is kept yet. Make one with Calibrate, or import a NanoVNA-Saver file.</p>
  {/if}
  {#if deleted}
    {@const gone = deleted}
    <p class="row note" role="status">
      <span class="grow">Deleted “{gone.name}”.</span><button class="small" onclick={() => job.run(() => undo(gone))}>
        Undo
      </button>
    </p>
  {/if}
  {#each calibrations.kept.problems as problem (problem)}<p class="note warn">{problem}</p>{/each}
  {#if job.error}<p class="note fail" role="alert">{job.error}</p>{/if}
  {#snippet footer()}
    <button onclick={importFile}>Import .cal…</button>
    {#if inForce && judged && judged.measurement.calibration?.name !== inForce.name}
      <button class="apply" onclick={() => job.run(applyToTrace)}>
        <span class="truncate">Apply to “{judged.network.origin.label}”</span>
      </button>
    {/if}
    <span class="grow"></span>
    <button class="primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .item {
    padding: 0.45rem 0;
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }

  .facts {
    display: block;
  }

  .apply {
    max-width: 24rem;
  }
</style>
