<script lang="ts">
  import { MAX_HAIRPINS } from '#board/filtenna/parameters.ts';
  import type { Substrate } from '#board/layout/layout.ts';
  import { returnLossOfRipple, rippleOfReturnLoss } from '#design/synthesis/chebyshev.ts';
  import { DEFAULT_ORDER, DEFAULT_RIPPLE_DB, type Specification } from '#design/synthesis/filter-specification.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import SubstrateSelect from './SubstrateSelect.svelte';

  let { specification = $bindable() }: { specification: Specification } = $props();

  const {
    centreHz,
    bandwidthHz,
    order = DEFAULT_ORDER,
    rippleDb = DEFAULT_RIPPLE_DB,
    stopBand,
    substrate,
  } = $derived(specification);
  const change = (changes: Partial<Specification>): void => void (specification = { ...specification, ...changes });
  const changeSubstrate = (changes: Partial<Substrate>): void => change({ substrate: { ...substrate, ...changes } });

  function chooseOrderBy(byStopBand: boolean): void {
    const need = { hz: centreHz + 2 * bandwidthHz, attenuationDb: 30 };
    change(byStopBand ? { order: undefined, stopBand: need } : { stopBand: undefined });
  }
</script>

<div class="form">
  <FrequencyInput label="Centre" value={centreHz} onchange={(centreHz) => change({ centreHz })} />
  <FrequencyInput label="Bandwidth" value={bandwidthHz} onchange={(bandwidthHz) => change({ bandwidthHz })} />
  <NumberInput
    label="Ripple"
    unit="dB"
    min={0.0001}
    max={3}
    step={0.01}
    value={Number(rippleDb.toPrecision(4))}
    onchange={(rippleDb) => change({ rippleDb })}
  />
  <NumberInput
    label="or return loss"
    unit="dB"
    min={3.1}
    max={46}
    value={Number(returnLossOfRipple(rippleDb).toFixed(2))}
    onchange={(db) => change({ rippleDb: rippleOfReturnLoss(db) })}
  />
  <label class="row wide">
    <input
      type="checkbox"
      checked={stopBand !== undefined}
      onchange={({ currentTarget }) => chooseOrderBy(currentTarget.checked)}
    />
    Order from a stop-band need
  </label>
  {#if stopBand}
    <NumberInput
      label="Attenuation"
      unit="dB"
      min={1}
      value={stopBand.attenuationDb}
      onchange={(attenuationDb) => change({ stopBand: { ...stopBand, attenuationDb } })}
    />
    <FrequencyInput label="At" value={stopBand.hz} onchange={(hz) => change({ stopBand: { ...stopBand, hz } })} />
  {:else}
    <div class="wide">
      <NumberInput
        label="Order (hairpins)"
        integer
        min={1}
        max={MAX_HAIRPINS}
        value={order}
        onchange={(order) => change({ order })}
      />
    </div>
  {/if}
  <label class="field wide"><span>Substrate</span><SubstrateSelect {substrate} onchange={changeSubstrate} /></label>
  <NumberInput
    label="Permittivity"
    min={1}
    step={0.05}
    value={substrate.permittivity}
    onchange={(permittivity) => changeSubstrate({ permittivity })}
  />
  <NumberInput
    label="Height"
    unit="mm"
    min={0.05}
    step={0.05}
    value={substrate.height}
    onchange={(height) => changeSubstrate({ height })}
  />
  <NumberInput
    label="Loss tangent"
    min={0}
    max={0.2}
    step={0.001}
    value={substrate.lossTangent}
    onchange={(lossTangent) => changeSubstrate({ lossTangent })}
  />
  <NumberInput
    label="Copper"
    unit="mm"
    min={0}
    max={0.2}
    step={0.005}
    value={substrate.copperThickness ?? 0}
    onchange={(copperThickness) => changeSubstrate({ copperThickness })}
  />
</div>

<style>
  .form {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.5rem;
  }

  .wide {
    grid-column: 1 / -1;
  }

  label.row {
    gap: 0.2rem;
  }
</style>
