<!-- @component The Bench's legend, in which each trace can be hidden, given a role, restyled or removed. -->
<script lang="ts">
  import { alignmentReach } from '#simulation/alignment/reach.ts';
  import { isDesign } from '#board/filtenna/board.ts';
  import { legendText, type ChartTrace } from '#figures/chart/chart-spec.ts';
  import { envelopeEntries } from '#figures/chart/legend.ts';
  import { SCREEN } from '#figures/chart/palette.ts';
  import { tracePen, type Pen } from '#figures/chart/scene.ts';
  import { CHART_KINDS } from '#figures/chart/chart-kinds.ts';
  import { asTransmission } from '#measurement/files/held-parameter.ts';
  import { pickParameter } from '#measurement/files/pick-trace.ts';
  import { withOrigin } from '#rf/network.ts';
  import { renormalise } from '#rf/renormalise.ts';
  import Swatch from '../charts/Swatch.svelte';
  import Menu, { type MenuEntry } from '../controls/Menu.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import { exportTrace } from '../files/export-trace.ts';
  import { charts } from '../state/chart-state.svelte.ts';
  import { overlay } from '../state/overlay.svelte.ts';
  import { workbench, type Trace } from '../state/workbench.svelte.ts';
  import { traceNames } from './trace-names.ts';
  import TraceDialog from './TraceDialog.svelte';

  let detailedId = $state<number | null>(null);
  const detailed = $derived(workbench.traces.find(({ id }) => id === detailedId));
  const shownKinds = $derived([charts.settings.main, charts.settings.second ?? charts.settings.main]);

  const names = $derived(
    traceNames(
      workbench.traces.map((trace) => ({ ...trace, isSimulation: trace === workbench.simulationTrace })),
      true,
    ),
  );

  const { simulation } = workbench;
  const isOutOfReach = $derived.by(() => {
    const [{ alignment }, { board }] = [simulation, workbench];
    return alignment !== null && isDesign(board) && alignmentReach(alignment, board).state === 'far';
  });

  /** The Simulation panel, which shows a failure, may be folded away. */
  async function runFullWave(): Promise<void> {
    await simulation.run();
    if (simulation.job.error) workbench.notify(simulation.job.error, { kind: 'error' });
  }

  const penOf = (trace: ChartTrace): Pen => tracePen({ label: '', style: 0, ...trace }, overlay.traces, SCREEN);

  /** A file with one unnamed trace cannot say which parameter it holds. */
  function rereadings({ id, measurement }: Trace): MenuEntry[] {
    const { network } = measurement;
    if (network.origin.kind !== 'imported' || network.s.filter(Boolean).length !== 1) return [];
    const isReflection = network.s[0] !== null;
    function run(): void {
      const other = isReflection ? asTransmission(network) : withOrigin(pickParameter(network, 2, 1), network.origin);
      workbench.changeTrace(id, { measurement: { network: other }, network: renormalise(other) });
      charts.reveal(other);
    }
    return [{ label: `Read it as ${isReflection ? 'S21' : 'S11'}`, run }];
  }

  const menuOf = (trace: Trace): MenuEntry[] => [
    { label: 'Use as the measurement', checked: trace === workbench.judged, run: () => workbench.judge(trace.id) },
    {
      label: 'Use as the simulation',
      checked: trace === workbench.simulationTrace,
      run: () => workbench.useAsSimulation(trace === workbench.simulationTrace ? null : trace.id),
    },
    'separator',
    ...rereadings(trace),
    { label: 'Name, colour and origin…', run: () => (detailedId = trace.id) },
    { label: 'Export as Touchstone…', run: () => exportTrace(trace.measurement.network) },
    'separator',
    { label: 'Remove', run: () => workbench.removeTraces([trace]) },
  ];
</script>

<div class="row traces small" role="group" aria-label="Traces" {@attach scrolls}>
  {#each workbench.traces as trace, index (trace.id)}
    {@const { id, network, visible } = trace}
    {@const isSimulation = trace === workbench.simulationTrace}
    {@const label = legendText({ network, isSimulation })}
    <div class="row entry">
      <label class="row entry" title={label}>
        <input type="checkbox" checked={visible} onchange={() => workbench.changeTrace(id, { visible: !visible })} />
        <Swatch pen={penOf({ ...trace, isSimulation })} />
        <span class="truncate">{names[index]}</span>
      </label>
      {#if trace === workbench.judged && workbench.traces.length > 1}<span class="badge">measurement</span>{/if}
      {#if isSimulation && network.origin.kind !== 'imported'}<span class="badge">simulation</span>{/if}
      {#if !network.hasPhase}<span class="badge warn">no phase</span>{/if}
      {#if network.origin.warnings?.length}
        <button class="quiet small caution" aria-label="Warnings about {label}" onclick={() => (detailedId = id)}>
          ⚠
        </button>
      {/if}
      <Menu class="quiet small" label="Options for {label}" entries={menuOf(trace)}>▾</Menu>
    </div>
  {/each}
  {#if overlay.ofBoard}
    <label class="row entry">
      <input
        type="checkbox"
        checked={charts.settings.showSimulated}
        onchange={({ currentTarget }) => charts.change({ showSimulated: currentTarget.checked })}
      />
      <Swatch pen={penOf(overlay.ofBoard)} />
      <span class="truncate">{legendText(overlay.ofBoard)}</span>
    </label>
  {/if}
  {#if workbench.benchBoard && !workbench.simulationTrace && !simulation.fullWave && simulation.key}
    <div class="row entry">
      {#if simulation.job.running}
        <span class="muted">Solving, {Math.round(100 * (simulation.job.progress?.fraction ?? 0))} %</span>
      {:else}
        {#if isOutOfReach}<span class="badge warn">too far from the last run</span>{/if}
        <button class="small" onclick={runFullWave}>Get the full-wave curve</button>
      {/if}
    </div>
  {/if}
  {#each overlay.passing as trace, index (index)}
    <span class="row entry"><Swatch pen={penOf(trace)} /><span class="truncate">{legendText(trace)}</span></span>
  {/each}
  {#if shownKinds.includes('s11')}
    {#each envelopeEntries({ kind: 's11', traces: [], envelopes: overlay.envelopes }, SCREEN) as { label, pen } (label)}
      <span class="row entry muted"><Swatch {pen} />{label}</span>
    {/each}
  {/if}
  {#if shownKinds.some((kind) => CHART_KINDS[kind].against === 'distance')}
    <div class="row entry velocity">
      <select aria-label="Axis" bind:value={() => charts.settings.timeAxis, (timeAxis) => charts.change({ timeAxis })}>
        <option value="m">Metres</option>
        <option value="ns">Nanoseconds</option>
      </select>
      <span class="muted" aria-hidden="true">Velocity factor</span>
      <NumberInput
        label="Velocity factor"
        hideLabel
        value={charts.settings.velocityFactor}
        min={0.05}
        max={1}
        step={0.01}
        onchange={(velocityFactor) => charts.change({ velocityFactor })}
      />
    </div>
  {/if}
</div>
{#if detailed}<TraceDialog trace={detailed} onclose={() => (detailedId = null)} />{/if}

<style>
  .traces {
    position: relative;
    flex: none;
    flex-wrap: wrap;
    gap: 0 0.9rem;
    min-height: 2.3rem;
    max-height: 6.2rem;
    padding: 0.3rem 1.4rem 0.1rem 4.2rem;
    overflow-y: auto;
  }

  .entry {
    gap: 0.3rem;
    min-height: 24px;
  }

  .truncate {
    max-width: 22rem;
  }

  input {
    margin: 0 2px;
  }

  .caution {
    color: var(--warn);
  }

  .velocity {
    margin-left: auto;
  }

  .velocity :global(input) {
    width: 4.5rem;
  }
</style>
