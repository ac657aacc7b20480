<script lang="ts">
  import { untrack } from 'svelte';
  import { isDesign, parameterValue } from '#board/filtenna/board.ts';
  import { followedName } from '#board/filtenna/design.ts';
  import { stepOf, usefulRange } from '#board/filtenna/parameter-steps.ts';
  import { isDimensionName, parameterInfo, type ParameterName } from '#board/filtenna/parameters.ts';
  import { messageOf } from '#base/user-error.ts';
  import NumberInput from '../controls/NumberInput.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';

  let { name }: { name: ParameterName } = $props();

  const editor = useEditor();
  const { label, unit, group } = $derived(parameterInfo(name));
  const value = $derived(parameterValue(workbench.board, name));
  const followed = $derived(
    isDesign(workbench.board) && isDimensionName(name) ? followedName(workbench.board, name) : undefined,
  );
  const selected = $derived(editor.selected === name);
  /** The slider's range holds still under the thumb, and moves only when the value leaves it. */
  let held = [Infinity, -Infinity];
  const [min, max] = $derived.by(() => {
    if (value < held[0] || value > held[1]) held = untrack(() => usefulRange(workbench.board, name));
    return held;
  });
  let problem = $derived.by(() => (void value, ''));

  function slide(next: number): void {
    try {
      editor.setParameter(name, next);
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<div
  class="parameter"
  class:selected
  {@attach (row) => void (selected && row.contains(document.activeElement) && row.scrollIntoView({ block: 'nearest' }))}
  role="presentation"
  onfocusin={() => (editor.selected = name)}
  onclick={() => (editor.selected = name)}
  onpointerenter={() => (editor.hovered = name)}
  onpointerleave={() => (editor.hovered = null)}
>
  <span class="names" aria-hidden="true" title={followed && `It follows ${followed} until you set it.`}>
    {label}
    {#if group !== 'Substrate'}<code class="muted">{name}{followed ? ` = ${followed}` : ''}</code>{/if}
  </span>
  <NumberInput
    label="{label} ({name})"
    hideLabel
    {value}
    {unit}
    step={stepOf(name, value)}
    onchange={(next) => editor.setParameter(name, next)}
  />
  {#if selected}
    <!-- A slider clamps a new value to its old range, so a new range needs a new slider. -->
    {#key min + max}<input
        type="range"
        tabindex="-1"
        aria-label="Slide {name}"
        {min}
        {max}
        step={stepOf(name, min)}
        {value}
        oninput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
      />{/key}
    {#if problem}<p class="note fail" role="alert">{problem}</p>{/if}
  {/if}
</div>

<style>
  .parameter {
    --control-height: 24px;
    display: grid;
    grid-template-columns: 1fr 6.9rem;
    align-items: center;
    gap: 0.1rem 0.4rem;
    padding: 0.12rem 0.85rem;
  }

  .parameter:hover {
    background: var(--surface-hover);
  }

  .parameter.selected {
    background: var(--accent-soft);
  }

  .names {
    font-size: var(--text-small);
    line-height: 1.15;
  }

  code {
    font-size: 0.85rem;
    white-space: nowrap;
  }

  input,
  p {
    grid-column: 1 / -1;
  }

  input {
    height: 24px;
    margin: 0;
  }

  /* A reason for refusing a value needs the whole row. */
  .parameter:has(:global([aria-invalid='true'])) {
    grid-template-columns: 1fr;
  }
</style>
