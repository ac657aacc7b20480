<script lang="ts">
  import { REFLECT_STANDARDS, type ReflectStandard } from '#measurement/calibration/calibration.ts';
  import { readKitFile, tabulateStandard, writeKitFile } from '#measurement/calibration/kit-file.ts';
  import { IDEAL_KIT, type Kit } from '#measurement/calibration/kit.ts';
  import { fileStem } from '#base/file-stem.ts';
  import { decodeFile } from '#base/text-encoding.ts';
  import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
  import { chooseFiles, saveFile } from '../backend/index.ts';
  import { Job } from '../controls/job.svelte.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { notifyWarning } from '../files/notify-warning.ts';
  import { calibrations } from './calibrations.svelte.ts';
  import StandardFields from './StandardFields.svelte';

  let { kit = $bindable() }: { kit: Kit } = $props();
  const files = new Job();
  let editing = $state(false);
  /** A kit is kept with each calibration that used it. Of two with one name, the newer counts. */
  const known = $derived(
    [kit, ...calibrations.kept.calibrations.map((calibration) => calibration.kit), IDEAL_KIT].filter(
      ({ name }, index, all) => all.findIndex((other) => other.name === name) === index,
    ),
  );

  function change(changes: Partial<Kit>): void {
    const changed = { ...kit, ...changes };
    kit = changed.name && changed.name !== IDEAL_KIT.name ? changed : { ...changed, name: 'My kit' };
  }

  const withChosenFile = (extension: string, use: (file: File) => Promise<void>) =>
    chooseFiles([extension]).then(([file]) => file && files.run(() => use(file)));

  const chooseStandard = (standard: ReflectStandard) =>
    withChosenFile('s1p', async (file) => {
      const { traces, warnings } = readSweepFile(new Uint8Array(await file.arrayBuffer()), file.name);
      for (const warning of warnings) notifyWarning(`${file.name}: ${warning}`);
      change({ [standard]: tabulateStandard(traces[0], file.name) });
    });

  const loadKit = () =>
    withChosenFile('json', async (file) => {
      kit = readKitFile(decodeFile(new Uint8Array(await file.arrayBuffer())), file.name, notifyWarning);
    });
</script>

<div class="row choice">
  <label class="field grow">
    <span>Kit</span>
    <select bind:value={() => kit.name, (name) => (kit = known.find((other) => other.name === name) ?? kit)}>
      {#each known as { name } (name)}<option>{name}</option>{/each}
    </select>
  </label>
  <button aria-expanded={editing} onclick={() => (editing = !editing)}>Define the standards</button>
  <button onclick={loadKit}>Load kit…</button>
  <button onclick={() => files.run(() => saveFile(`${fileStem(kit.name, 'kit')}.json`, writeKitFile(kit)))}>
    Save kit…
  </button>
</div>
<JobStatus job={files} label="Reading" />
{#if editing}
  {#each REFLECT_STANDARDS as standard (standard)}
    <StandardFields
      {standard}
      definition={kit[standard]}
      onchange={(definition) => change({ [standard]: definition })}
      onchoosefile={() => chooseStandard(standard)}
    />
  {/each}
  <div class="row choice">
    <NumberInput
      label="Through delay, ps"
      value={kit.throughDelayPs}
      onchange={(throughDelayPs) => change({ throughDelayPs })}
    />
    <label class="field grow">
      <span>Kit name</span>
      <input
        value={kit.name}
        maxlength="200"
        onchange={(event) => change({ name: event.currentTarget.value.trim() })}
      />
    </label>
  </div>
{:else if kit.name === IDEAL_KIT.name}
  <p class="small muted">
    Ideal standards suit the kit that comes with a NanoVNA. If yours has a data sheet or S1P files, define it: at 2.45
    GHz each picosecond of a standard's delay turns the phase by 1.8°.
  </p>
{/if}

<style>
  .choice {
    align-items: end;
  }
</style>
