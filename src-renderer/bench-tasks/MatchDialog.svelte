<script lang="ts">
  import { counted } from '#base/message-words.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { exportTrace } from '../files/export-trace.ts';
  import { matchTask as task } from './match-task.svelte.ts';
  import TaskDialog from './TaskDialog.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const { result, choices, target, measurement } = $derived(task);
  const { band, toPads, models } = $derived(choices);
  const ready = $derived(result !== undefined && !task.job.running);

  function chooseStock(stock: string): void {
    task.change({
      ideal: stock === 'ideal',
      series: stock === 'E24' ? 'E24' : 'E12',
      ...(stock === 'ideal' && { models: [] }),
    });
  }
</script>

<TaskDialog
  title="Match this board"
  name="match"
  results={{ match: result }}
  sweeps={measurement ? [measurement] : []}
  job={task.job}
  waiting="There is no sweep to match. Sweep the board, or open a file, first."
  {onclose}
>
  <li>
    <h3>Choose the band</h3>
    {#if measurement}<p class="small muted truncate">For “{measurement.network.origin.label}”.</p>{/if}
    <div class="fields">
      <FrequencyInput
        label="From"
        value={band.startHz}
        onchange={(startHz) => task.change({ band: { ...band, startHz } })}
      />
      <FrequencyInput
        label="To"
        value={band.stopHz}
        onchange={(stopHz) => task.change({ band: { ...band, stopHz } })}
      />
      <NumberInput
        label="Return loss"
        unit="dB"
        min={1}
        max={40}
        value={choices.wantedDb}
        onchange={(wantedDb) => task.change({ wantedDb })}
      />
    </div>
  </li>
  <li>
    <h3>Move the plane to the pads</h3>
    <p class="small muted">
      Parts suit only the place that they were found for.
      {target
        ? `This board’s pads lie about ${target.delayPs} ps on, if its feed is straight.`
        : 'An SMA adds about 40 ps, and a line on FR-4 about 6 ps a millimetre.'}
    </p>
    <div class="fields">
      <NumberInput
        label="Delay, one way"
        unit="ps"
        min={-1e5}
        max={1e5}
        step={5}
        value={toPads.delayPs}
        onchange={(delayPs) => task.change({ toPads: { ...toPads, delayPs } })}
      />
      <NumberInput
        label="Loss at 1 GHz"
        unit="dB"
        min={0}
        max={20}
        step={0.05}
        value={toPads.lossDbAt1GHz}
        onchange={(lossDbAt1GHz) => task.change({ toPads: { ...toPads, lossDbAt1GHz } })}
      />
    </div>
  </li>
  <li>
    <h3>Choose the parts</h3>
    <div class="fields">
      <label class="field">
        <span>At most</span>
        <select
          value={choices.parts}
          onchange={({ currentTarget }) => task.change({ parts: Number(currentTarget.value) })}
        >
          {#each [1, 2, 3] as count (count)}<option value={count}>{counted(count, 'part')}</option>{/each}
        </select>
      </label>
      <label class="field">
        <span>Values</span>
        <select
          value={choices.ideal ? 'ideal' : choices.series}
          onchange={({ currentTarget }) => chooseStock(currentTarget.value)}
        >
          <option value="E12">E12, 0402</option>
          <option value="E24">E24, 0402</option>
          <option value="ideal">E12, ideal</option>
        </select>
      </label>
    </div>
    <div class="row">
      <button onclick={task.openModels}>Makers’ models…</button>
      {#if models.length > 0}
        <button class="quiet" onclick={() => task.change({ models: [] })}>
          Drop {counted(models.length, 'model')}
        </button>
      {/if}
    </div>
    {#if target}
      <label class="row small">
        <input
          type="checkbox"
          checked={choices.usePads}
          onchange={({ currentTarget }) => task.change({ usePads: currentTarget.checked })}
        />
        Only the board’s pads: {target.pads.map(({ ref, place }) => `${ref} in ${place}`).join(', ')}
      </label>
    {/if}
  </li>
  {#snippet actions()}
    <button disabled={!ready} onclick={() => exportTrace(result!.predicted)}>Export the prediction…</button>
    <button class:primary={!target} disabled={!ready} onclick={() => (task.show(result!), onclose())}>
      Show on the chart
    </button>
    {#if target}
      <button
        class="primary"
        disabled={!ready || !choices.usePads}
        onclick={() => (task.fit(result!, target), onclose())}
      >
        Fit to {target.board.name}
      </button>
    {/if}
  {/snippet}
</TaskDialog>
