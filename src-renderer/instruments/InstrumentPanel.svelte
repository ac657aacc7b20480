<script lang="ts">
  import { onMount } from 'svelte';
  import { IMPLAUSIBLE } from '#measurement/instruments/plausibility.ts';
  import { MAX_GRID_POINTS } from '#rf/frequency.ts';
  import { call } from '../backend/index.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import Panel from '../controls/Panel.svelte';
  import { registerCommand } from '../shell/commands.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { instruments } from './instruments.svelte.ts';
  import PortPicker from './PortPicker.svelte';
  import SweepSettingsDialog from './SweepSettingsDialog.svelte';

  const SLOW_HINT =
    'It fell silent: turn down any averaging or narrow bandwidth set on it, and close other programs that use it.';

  let settingsOpen = $state(false);

  const { status, instrument, attached } = $derived(instruments.state);
  const { plan, form, job, activity, loss } = $derived(instruments);
  const isBusy = $derived(activity === 'connect' || activity === 'sweep');
  const isBlocked = $derived(instruments.isConnectedToPort && form.problem !== undefined);
  const doubts = $derived(
    workbench.traces
      .find(({ live }) => live)
      ?.network.origin.warnings?.filter((text) => text.startsWith(IMPLAUSIBLE)) ?? [],
  );
  const badge = $derived.by(() => {
    if (status === 'connected' && instrument?.virtual)
      return { text: attached === 'board' ? 'Virtual' : `Virtual, ${attached} attached`, tone: 'warn' };
    return {
      connected: { text: 'Connected', tone: 'pass' },
      connecting: { text: 'Connecting…', tone: '' },
      lost: { text: 'Lost', tone: 'fail' },
      none: { text: 'Not connected', tone: '' },
    }[status];
  });

  onMount(() => {
    const watching = new AbortController();
    instruments.watch(watching.signal);
    const withdrawals = [
      registerCommand('sweep.start', instruments.sweep),
      registerCommand('sweep.stop', instruments.cancel),
      registerCommand('instrument.connect', instruments.connect),
    ];
    return () => {
      watching.abort();
      for (const withdraw of withdrawals) withdraw();
    };
  });

  // A board that is edited into something unbuildable leaves the live sweep on the last sound one.
  const isLiveOnVirtual = $derived(instruments.live && instrument?.virtual);
  $effect(() => {
    if (isLiveOnVirtual) call('instruments.attach', { board: workbench.board }).catch(() => {});
  });
</script>

<Panel title="Instrument">
  {#snippet actions()}
    {#if activity === 'sweep' && (job.progress?.secondsLeft ?? 0) > 2}
      <span class="small muted">{Math.ceil(job.progress?.secondsLeft ?? 0)} s left</span>
    {/if}
    <span class="badge {badge.tone}" role="status">{badge.text}</span>
  {/snippet}
  {#if activity}<progress aria-label="Sweep progress" value={job.progress?.fraction ?? 0}></progress>{/if}

  <PortPicker />
  <div class="span">
    <FrequencyInput label="Start" value={plan.startHz} onchange={(startHz) => instruments.changePlan({ startHz })} />
    <FrequencyInput label="Stop" value={plan.stopHz} onchange={(stopHz) => instruments.changePlan({ stopHz })} />
    <NumberInput
      label="Points"
      integer
      min={2}
      max={MAX_GRID_POINTS}
      step={100}
      value={plan.points}
      onchange={(points) => instruments.changePlan({ points })}
    />
  </div>

  {#if status === 'lost'}
    <p class="note fail" role="alert">
      The {instrument?.model} was lost.
      {instrument?.protocol === 'scpi'
        ? 'Check LibreVNA-GUI, then reconnect.'
        : 'Check its cable, or switch it off and on: it is picked up when it returns.'}
      {loss === 'silence' ? SLOW_HINT : ''}
    </p>
  {:else if status === 'connected' && loss && !form.problem}
    <p class="note" role="status">
      The analyser is back, but the sweep was cut short. {loss === 'silence' ? SLOW_HINT : ''} Sweep again.
    </p>
  {:else if form.problem ?? job.error}
    <p class="note fail" role="alert">{form.problem ?? job.error}</p>
  {/if}
  {#if instruments.hasDriverFailure}
    <div><button onclick={instruments.saveTranscript}>Save a transcript for a bug report…</button></div>
  {/if}
  {#each [...form.warnings, ...doubts] as warning (warning)}<p class="note warn">{warning}</p>{/each}

  <div class="row">
    <button
      class="grow"
      class:primary={!isBusy}
      disabled={isBlocked && !isBusy}
      onclick={isBusy ? instruments.cancel : instruments.sweep}
    >
      {isBusy ? 'Cancel' : 'Sweep'}
    </button>
    <button
      title="Sweep again and again, for tuning"
      aria-pressed={instruments.live}
      disabled={isBlocked && !instruments.live}
      onclick={instruments.toggleLive}
    >
      Live
    </button>
    <button
      title="Freeze the live sweep as a trace, and archive it"
      disabled={!instruments.canHold}
      onclick={instruments.hold}
    >
      Hold
    </button>
    <button aria-label="Sweep settings" onclick={() => (settingsOpen = true)}>
      Settings{(plan.average ?? 1) > 1 ? ` (×${plan.average})` : '…'}
    </button>
  </div>
</Panel>

{#if settingsOpen}<SweepSettingsDialog onclose={() => (settingsOpen = false)} />{/if}

<style>
  .span {
    display: grid;
    grid-template-columns: 3fr 3fr 2fr;
    align-items: start;
    gap: var(--gap);
  }

  /* Along the panel's edge, so that nothing moves when it appears. */
  progress {
    position: absolute;
    top: 0;
    left: 0;
    width: 100%;
    height: 3px;
    border: 0;
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: var(--accent-soft);
  }

  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>
