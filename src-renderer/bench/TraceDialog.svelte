<script lang="ts">
  import { localTime } from '#archive/search-entries.ts';
  import { SCREEN, TRACE_STYLES } from '#figures/chart/palette.ts';
  import { formatBand } from '#rf/frequency.ts';
  import { ORIGIN_LABELS, spanOf } from '#rf/network.ts';
  import { hasReference } from '#rf/renormalise.ts';
  import Swatch from '../charts/Swatch.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { workbench, type Trace } from '../state/workbench.svelte.ts';

  let { trace, onclose }: { trace: Trace; onclose: () => void } = $props();

  const { id, network, measurement } = $derived(trace);
  const { origin } = $derived(network);
  const reference = $derived.by(() => {
    const { z0, portImpedance } = measurement.network;
    const given = portImpedance ? 'The port impedance in its file' : `${z0[0]} Ω`;
    return hasReference(network) && !hasReference(measurement.network) ? `${given}, shown renormalised to 50 Ω` : given;
  });
  const facts = $derived(
    Object.entries({
      Origin: ORIGIN_LABELS[origin.kind],
      Instrument: origin.instrument,
      Calibration: origin.calibration,
      Design: origin.design,
      Time: origin.time && localTime(origin.time),
      Sweep: `${formatBand(spanOf(network))}, ${network.hz.length} points, ${network.hasPhase ? 'with' : 'no'} phase`,
      Reference: reference,
    }).filter(([, value]) => value),
  );

  function rename(label: string): void {
    if (label !== '') workbench.renameTrace(id, label);
  }
</script>

<Dialog title="Trace" {onclose}>
  <label class="field">
    <span>Name</span>
    <input value={origin.label} maxlength="200" onchange={({ currentTarget }) => rename(currentTarget.value.trim())} />
  </label>
  <fieldset>
    <legend class="muted small">Colour</legend>
    <div class="colours">
      {#each TRACE_STYLES as { name }, style (name)}
        <label class="row">
          <input
            type="radio"
            name="trace-colour"
            checked={trace.style % TRACE_STYLES.length === style}
            onchange={() => workbench.changeTrace(id, { style })}
          />
          <Swatch pen={{ stroke: SCREEN.trace(style) }} />{name}
        </label>
      {/each}
    </div>
  </fieldset>
  <table>
    <tbody>
      {#each facts as [name, value] (name)}<tr><th scope="row">{name}</th><td>{value}</td></tr>{/each}
    </tbody>
  </table>
  {#each origin.warnings ?? [] as warning, index (index)}<p class="note warn">{warning}</p>{/each}
</Dialog>

<style>
  .colours {
    display: grid;
    grid-template-columns: repeat(4, auto);
  }

  .colours label {
    gap: 0.3rem;
    min-height: 24px;
  }

  td {
    overflow-wrap: anywhere;
  }
</style>
