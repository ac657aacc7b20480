<script lang="ts">
  import { localTime } from '#archive/search-entries.ts';
  import { calibratedSpan, methodOf, type Calibration } from '#measurement/calibration/calibration.ts';
  import { openShortSwapWarning } from '#measurement/calibration/open-short-swap.ts';
  import { formatBand } from '#rf/frequency.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import { instruments } from '../instruments/instruments.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { calibrations } from './calibrations.svelte.ts';
  import { wizard } from './wizard.svelte.ts';
  import WizardCharts from './WizardCharts.svelte';

  let { calibration, ondone }: { calibration: Calibration; ondone: () => void } = $props();
  let typedName = $state('');
  const defaultName = $derived(calibration.time ? localTime(calibration.time) : calibration.name);
  const swapped = $derived(openShortSwapWarning(calibration, calibrations.kept.calibrations));

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const named = { ...calibration, name: typedName.trim() || defaultName };
    const name = await wizard.job.run(async () => {
      const kept = await calibrations.keep(named);
      await calibrations.use(kept, named.virtual);
      return kept;
    });
    if (name === undefined) return;
    const { startHz, stopHz, points } = wizard.plan;
    instruments.changePlan({ startHz, stopHz, points });
    workbench.notify(
      `The calibration "${name}" is in force. ${named.virtual ? 'Sweep' : 'Attach the board and sweep'} again.`,
      {
        action: { label: 'Sweep', run: () => instruments.sweep() },
        untilSweep: true,
      },
    );
    ondone();
    wizard.restart();
  }
</script>

<p>
  Ready: {methodOf(calibration)} over {formatBand(calibratedSpan(calibration))}, {calibration.hz.length} points, with {calibration
    .kit.name}.
</p>
<form class="row" onsubmit={save}>
  <label class="row grow">
    Name
    <input
      class="grow"
      maxlength="190"
      placeholder={defaultName}
      bind:value={typedName}
      {@attach (input) => input.focus()}
    />
  </label>
  <button class="primary" disabled={wizard.job.running}>Save and use</button>
</form>
{#if swapped}
  <div class="row">
    <p class="note warn grow" role="alert">{swapped}</p>
    <button onclick={() => wizard.swapOpenAndShort()}>Swap them</button>
  </div>
{/if}
<JobStatus job={wizard.job} label="Saving" />
<WizardCharts />
