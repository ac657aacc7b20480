<script lang="ts">
  import { withoutFlags } from '#analysis/wording/without-flags.ts';
  import { PRESET_NAMES, presetNameOf, type PresetName } from '#board/filtenna/substrate-presets.ts';
  import { doubtsAbout } from '#board/pcb/doubts.ts';
  import type { Dielectric, Mask } from '#board/pcb/pcb.ts';
  import { laminate, presetOfStackUp, stackUpPresets, withStackUpPreset } from '#board/pcb/stack-up-presets.ts';
  import NumberInput from '../controls/NumberInput.svelte';
  import Panel from '../controls/Panel.svelte';
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';
  import Assumptions from './Assumptions.svelte';
  import { about } from './outdated.ts';

  let { editor }: { editor: ArtworkEditor } = $props();
  const { pcb } = $derived(editor);
  const presets = $derived(stackUpPresets(pcb.layers.length));
  const preset = $derived(presetOfStackUp(pcb));

  type Material = Pick<Dielectric, 'permittivity' | 'lossTangent'>;

  const choosePreset = (name: string): void =>
    editor.change(
      withStackUpPreset(
        pcb,
        presets.find((candidate) => candidate.name === name)!,
      ),
      about('height', 'permittivity', 'lossTangent'),
    );

  const changeCopper = (index: number, thickness: number): void =>
    editor.change({ layers: pcb.layers.with(index, { ...pcb.layers[index], thickness }) }, about('copper'));

  const changeDielectric = (index: number, changes: Partial<Dielectric>): void =>
    editor.change(
      { dielectrics: pcb.dielectrics.with(index, { ...pcb.dielectrics[index], ...changes }) },
      about(...(['permittivity', 'lossTangent', 'height'] as const).filter((key) => key in changes)),
    );

  const changeMask = (side: 'top' | 'bottom', changes: Partial<Mask>): void =>
    editor.change({ masks: { ...pcb.masks, [side]: { ...pcb.masks[side], ...changes } } }, about('mask'));
</script>

{#snippet material(of: string, { permittivity, lossTangent }: Material, change: (changes: Partial<Material>) => void)}
  <NumberInput
    label="Permittivity of {of}"
    hideLabel
    min={1}
    max={100}
    step={0.01}
    value={permittivity}
    onchange={(permittivity) => change({ permittivity })}
  />
  <NumberInput
    label="Loss tangent of {of}"
    hideLabel
    min={0}
    max={1}
    step={0.001}
    value={lossTangent}
    onchange={(lossTangent) => change({ lossTangent })}
  />
{/snippet}

{#snippet mask(side: 'top' | 'bottom')}
  {@const coat = pcb.masks[side]}
  {#if coat}
    <span class="name mask">{side} mask</span>
    <NumberInput
      label="Thickness of the {side} mask"
      hideLabel
      min={0}
      max={1}
      step={0.005}
      value={coat.thickness}
      onchange={(thickness) => changeMask(side, { thickness })}
    />
    {@render material(`the ${side} mask`, coat, (changes) => changeMask(side, changes))}
  {/if}
{/snippet}

<Panel title="Stack-up">
  {#snippet actions()}
    {#if presets.length > 0}
      <select
        class="small"
        aria-label="Stack-up preset"
        value={preset?.name ?? ''}
        onchange={({ currentTarget }) => choosePreset(currentTarget.value)}
      >
        {#if !preset}<option value="">Choose a preset…</option>{/if}
        {#each presets as { name } (name)}<option>{name}</option>{/each}
      </select>
    {/if}
  {/snippet}
  <div class="stack-up small">
    <span></span><span class="muted">mm</span><span class="muted" title="Relative permittivity">
      ε<sub>r</sub>
    </span><span class="muted" title="Loss tangent">tan δ</span>
    {@render mask('top')}
    {#each pcb.layers as layer, index (index)}
      {@const dielectric = pcb.dielectrics.at(index)}
      <span class="name copper">{layer.name}</span>
      <NumberInput
        label="Thickness of the {layer.name} copper"
        hideLabel
        min={0}
        max={1}
        step={0.005}
        value={layer.thickness}
        onchange={(mm) => changeCopper(index, mm)}
      />
      <span class="muted rest">{layer.thickness === 0 ? 'an ideal sheet' : 'copper'}</span>
      {#if dielectric}
        {@const known = presetNameOf(dielectric)}
        <select
          aria-label="Laminate of dielectric {index + 1}"
          value={known ?? ''}
          onchange={({ currentTarget }) => changeDielectric(index, laminate(currentTarget.value as PresetName))}
        >
          {#if !known}<option value="">{dielectric.name ?? 'Custom'}</option>{/if}
          {#each PRESET_NAMES as name (name)}<option>{name}</option>{/each}
        </select>
        <NumberInput
          label="Height of dielectric {index + 1}"
          hideLabel
          min={0.005}
          max={50}
          step={0.01}
          value={dielectric.height}
          onchange={(height) => changeDielectric(index, { height })}
        />
        {@render material(`dielectric ${index + 1}`, dielectric, (changes) => changeDielectric(index, changes))}
      {/if}
    {/each}
    {@render mask('bottom')}
  </div>
  {#each doubtsAbout(editor.pcb) as doubt (doubt)}<p class="note warn">{withoutFlags(doubt)}</p>{/each}
  <Assumptions {editor} sentences={editor.assumedOf('stack-up', 'mask')} />
</Panel>

<style>
  select {
    --control-height: 24px;
    padding: 0 0.1rem;
  }

  .stack-up {
    --control-height: 24px;
    display: grid;
    grid-template-columns: 6.9rem repeat(3, minmax(0, 1fr));
    gap: 0.15rem 0.25rem;
    align-items: center;
  }

  .rest {
    grid-column: span 2;
  }

  .name {
    padding-left: 0.3rem;
    border-left: 3px solid var(--copper);
    white-space: nowrap;
  }

  .mask {
    border-color: var(--pass);
  }
</style>
