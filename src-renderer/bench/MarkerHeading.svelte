<!-- @component Where one marker stands, and the controls that move or remove it. -->
<script lang="ts">
  import { signed } from '#analysis/wording/numbers.ts';
  import type { PlacedMarker } from '#figures/chart/chart-spec.ts';
  import { MARKER_MODES, type MarkerMode } from '#figures/chart/markers.ts';
  import { metresPerRoundTripSecond } from '#rf/time-domain.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import Menu from '../controls/Menu.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { charts } from '../state/chart-state.svelte.ts';

  /** `first` is what the others are measured from. */
  let { marker, first }: { marker: PlacedMarker; first?: PlacedMarker } = $props();

  const { id, x } = $derived(marker);
  const follower = $derived(charts.showsDistance ? undefined : charts.markers.find((one) => one.id === id));
  const gap = $derived(first && first.id !== id ? x - first.x : null);
  const modes = $derived(
    Object.entries(MARKER_MODES).map(([mode, label]) => ({
      label,
      checked: mode === follower?.mode,
      run: () => charts.changeMarker(id, { hz: x, mode: mode as MarkerMode }),
    })),
  );
  const remove = (): void => (follower ? charts.removeMarker(id) : charts.removeDistanceMarker(id));
</script>

<div class="row heading">
  <span class="flag">{id}</span>
  {#if !follower}
    <NumberInput
      label="Marker {id} distance"
      hideLabel
      unit="m"
      step={0.01}
      value={Number(x.toFixed(3))}
      onchange={(metres) => charts.moveDistanceMarker(id, metres)}
    />
  {:else if follower.found}
    <FrequencyInput
      label="Marker {id} frequency"
      hideLabel
      value={follower.mode === 'fixed' ? x : Math.round(x / 1e4) * 1e4}
      onchange={(hz) => charts.moveMarker(id, hz)}
    />
  {:else}
    <span class="muted">Not on this trace</span>
  {/if}
  <button class="quiet small" aria-label="Remove marker {id}" onclick={remove}>✕</button>
</div>
<div class="row heading">
  {#if follower}
    <Menu class="quiet small" label="Marker {id}: {MARKER_MODES[follower.mode]}" entries={modes}>
      {MARKER_MODES[follower.mode]} ▾
    </Menu>
  {:else}
    <span>{((1e9 * x) / metresPerRoundTripSecond(charts.settings.velocityFactor)).toFixed(2)} ns</span>
  {/if}
  {#if gap !== null && follower?.found !== false}
    <span class="muted" title="From marker {first?.id}">
      {follower ? `${signed(gap / 1e6, 2)} MHz` : `${signed(gap, 3)} m`}
    </span>
  {/if}
</div>

<style>
  .heading {
    gap: 0.3rem;
    color: var(--text);
  }

  .heading :global(input) {
    width: 8rem;
  }

  .flag {
    min-width: 1.25rem;
    background: var(--text);
    color: var(--surface);
    font-weight: 600;
    text-align: center;
  }
</style>
