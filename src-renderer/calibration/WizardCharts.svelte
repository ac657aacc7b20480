<!-- @component The raw sweeps that the wizard has taken. -->
<script lang="ts">
  import { STANDARDS } from '#measurement/calibration/calibration.ts';
  import Chart from '../charts/Chart.svelte';
  import { isTransmission, STEP_TITLES, wizard } from './wizard.svelte.ts';

  const traces = $derived(
    STANDARDS.flatMap((standard, style) => {
      const refused = standard === wizard.step ? wizard.refused : null;
      const network = refused ?? wizard.sweeps[standard];
      return network
        ? { standard, network, style, label: `${STEP_TITLES[standard]}${refused ? ' (refused)' : ''}` }
        : [];
    }),
  );
  const reflections = $derived(traces.filter(({ standard }) => !isTransmission(standard)));
  const transmissions = $derived(traces.filter(({ standard }) => isTransmission(standard)));
</script>

<div class="charts">
  <Chart traces={reflections} empty="Each raw sweep appears here." />
  {#if transmissions.length > 0 || isTransmission(wizard.step)}
    <Chart kind="s21" traces={transmissions} empty="The through appears here." />
  {:else}
    <Chart kind="smith" traces={reflections} legend={false} controls={false} />
  {/if}
</div>

<style>
  .charts {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 3fr 2fr;
    min-height: 14rem;
  }
</style>
