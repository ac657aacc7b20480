<script lang="ts">
  import { PRESET_NAMES, presetNameOf, substratePreset } from '#board/filtenna/substrate-presets.ts';
  import type { Substrate } from '#board/layout/layout.ts';

  let { substrate, onchange }: { substrate: Substrate; onchange: (substrate: Substrate) => void } = $props();
  const preset = $derived(presetNameOf(substrate));
</script>

<select
  aria-label="Substrate preset"
  value={preset ?? ''}
  onchange={({ currentTarget }) => onchange(substratePreset(currentTarget.value))}
>
  {#if !preset}<option value="">Custom</option>{/if}
  {#each PRESET_NAMES as name (name)}<option>{name}</option>{/each}
</select>
