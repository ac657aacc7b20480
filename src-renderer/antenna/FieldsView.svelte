<!-- @component One full-wave run's gain, patterns and current, at a frequency that the user chooses. -->
<script lang="ts">
  import { minIndex } from 'd3-array';
  import { axisPlaneNames, fieldPlaneNames } from '#figures/antenna/cut-names.ts';
  import { gainChart } from '#figures/antenna/gain-chart.ts';
  import { outerRingDbi, polarChart } from '#figures/antenna/polar-chart.ts';
  import type { FullWaveFields } from '#simulation/fullwave/fullwave.ts';
  import { pageBox, pageOf } from '#board/drawing/page.ts';
  import { extentOf } from '#board/drawing/sheets.ts';
  import { bandOf, isImported, pcbOf, type Board } from '#board/filtenna/board.ts';
  import { formatFrequency } from '#rf/frequency.ts';
  import type { Network } from '#rf/network.ts';
  import { lossWarnings } from '#analysis/performance/loss-warning.ts';
  import { fixed } from '#analysis/wording/numbers.ts';
  import { scrolls } from '../controls/scrolls.ts';
  import CurrentMap from './CurrentMap.svelte';
  import Plot from './Plot.svelte';

  let { fields, network, board }: { fields: FullWaveFields; network: Network; board: Board } = $props();

  /** Kept in Hz, so that the choice outlives a new run. */
  let wantedHz = $state<number>();

  const { samples } = $derived(fields);
  const chosen = $derived(minIndex(samples, ({ hz }) => Math.abs(hz - (wantedHz ?? fields.peakHz))));
  const sample = $derived(samples[chosen]);
  const peak = $derived(samples[minIndex(samples, ({ hz }) => Math.abs(hz - fields.peakHz))]);
  const frequency = $derived(formatFrequency(sample.hz));
  const outerDbi = $derived(outerRingDbi(samples.map(({ directivityDbi }) => directivityDbi)));
  const figures = $derived([
    ['Realised gain', `${fixed(sample.realisedGainDbi, 1)} dBi`],
    ['Gain', `${fixed(sample.gainDbi, 1)} dBi`],
    ['Directivity', `${fixed(sample.directivityDbi, 1)} dBi`],
    ['Radiation efficiency', `${fixed(100 * sample.efficiency, 0)} %`],
  ]);
  const pcb = $derived(pcbOf(board));
  const extent = $derived(pageBox(pageOf(board), extentOf(pcb)));
  const isTall = $derived(extent.width < 1.5 * extent.height);
  const band = $derived(bandOf(board));
  const losses = $derived(network.ports === 1 ? lossWarnings(board, peak.efficiency) : []);
  const names = $derived(
    isImported(board) ? axisPlaneNames(pcb, fields.currentMesh.turnDeg ?? 0, board.yDown) : fieldPlaneNames(pcb),
  );
  const cuts = $derived([sample.ePlane, sample.hPlane].map((cut, index) => ({ ...names[index], cut })));

  // A full circle lies between a pattern's one minimum and itself.
  const degrees = (width: number | null): string => (width === null || width >= 360 ? 'none' : `${fixed(width, 0)}°`);
</script>

<div class="fields" class:beside={isTall} {@attach scrolls}>
  <div class="row top">
    <label class="field">
      <span>Frequency</span>
      <span class="row">
        <input
          type="range"
          min="0"
          max={samples.length - 1}
          aria-label="Frequency"
          aria-valuetext={frequency}
          bind:value={() => chosen, (index) => (wantedHz = samples[index].hz)}
        />
        <strong class="value">{frequency}</strong>
      </span>
    </label>
    <dl class="row">
      {#each figures as [name, value] (name)}
        <div>
          <dt class="small muted">{name}</dt>
          <dd class="value">{value}</dd>
        </div>
      {/each}
    </dl>
    {#each losses as warning (warning)}<p class="note warn small">{warning}</p>{/each}
  </div>

  <div class="plots">
    <figure>
      <figcaption>
        Realised gain <span class="muted">in the best direction, with mismatch; solved at the dots</span>
      </figcaption>
      <Plot
        label="Realised gain against frequency, highest at {formatFrequency(fields.peakHz)}"
        draw={(surface) => gainChart(fields, network, band, chosen, surface).marks}
        onpoint={(x, surface) => (wantedHz = gainChart(fields, network, band, chosen, surface).hzAt(x))}
      />
    </figure>
    {#each cuts as { name, where, cut } (name)}
      <figure class="pattern">
        <Plot label="{name} directivity at {frequency}" draw={(surface) => polarChart(cut, outerDbi, surface)} />
        <figcaption>
          {name} directivity <span class="small muted width">{where}</span>
          <span class="small width">
            <span class="muted">Half-power beamwidth</span>
            {degrees(cut.halfPowerBeamwidthDeg)}
          </span>
          <span class="small width">
            <span class="muted">First-null beamwidth</span>
            {degrees(cut.firstNullBeamwidthDeg)}
          </span>
        </figcaption>
      </figure>
    {/each}
  </div>

  <CurrentMap {fields} {sample} {pcb} page={pageOf(board)} />
</div>

<style>
  .fields {
    display: grid;
    grid-template: auto minmax(16rem, 1fr) minmax(11rem, 0.85fr) / minmax(0, 1fr);
    gap: 0.8rem;
    height: 100%;
    padding: 0.7rem 1rem;
    overflow: auto;
    background: var(--surface);
  }

  /* A board that is not long has more room beside the plots than under them. */
  .beside {
    grid-template: auto minmax(28rem, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  }

  .beside .plots {
    grid-template: minmax(0, 1fr) minmax(0, 1.25fr) / repeat(2, minmax(0, 1fr));
  }

  .beside .top,
  .beside .plots > :first-child {
    grid-column: 1 / -1;
  }

  .top {
    flex-wrap: wrap;
    justify-content: space-between;
  }

  input {
    width: 16rem;
  }

  dl {
    gap: 1.8rem;
  }

  .value {
    font-size: var(--text-large);
    font-weight: 600;
    white-space: nowrap;
  }

  .plots {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1.6fr) minmax(0, 1fr) minmax(0, 1fr);
    gap: var(--gap);
  }

  figure {
    display: flex;
    flex-direction: column;
  }

  figcaption {
    order: -1;
    font-weight: 600;
  }

  figcaption span {
    font-weight: 400;
  }

  .pattern {
    text-align: center;
  }

  .width {
    display: block;
  }
</style>
