<!-- @component A number typed as text and taken on Enter or blur. Text that cannot be read stays, with the reason. -->
<script lang="ts">
  import { messageOf } from '#base/user-error.ts';

  interface Props {
    label: string;
    hideLabel?: boolean;
    disabled?: boolean;
    unit?: string;
    text: string;
    /** Throws when the text cannot be taken. */
    accept: (typed: string) => void;
    onstep?: (steps: number) => void;
  }

  let { label, hideLabel = false, disabled = false, unit, text, accept, onstep }: Props = $props();
  const id = $props.id();
  // A new value from outside overrides both.
  let typed = $derived(text);
  let problem = $derived.by(() => (void text, ''));

  function commit(then?: () => void): void {
    try {
      if (typed !== text) accept(typed);
      then?.();
      revert();
    } catch (error) {
      problem = messageOf(error);
    }
  }

  function revert(): void {
    typed = text;
    problem = '';
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter') {
      commit();
      if (problem) event.preventDefault();
    } else if (event.key === 'Escape' && typed !== text) {
      revert();
      event.preventDefault();
    } else if (onstep && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      commit(() => onstep((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1)));
      event.preventDefault();
    }
  }
</script>

<div class="field">
  <span class:visually-hidden={hideLabel}><label for={id}>{label}</label></span>
  <div class="box">
    <input
      {id}
      {disabled}
      bind:value={typed}
      autocomplete="off"
      spellcheck="false"
      style:padding-right={unit ? `${unit.length * 0.75 + 0.6}rem` : undefined}
      aria-invalid={problem !== ''}
      aria-describedby={problem ? `${id}-problem` : unit ? `${id}-unit` : undefined}
      onblur={() => commit()}
      {onkeydown}
    />
    {#if unit}<span id="{id}-unit" class="unit muted small">{unit}</span>{/if}
  </div>
  {#if problem}<p id="{id}-problem" class="problem small" role="alert">{problem}</p>{/if}
</div>

<style>
  .field {
    position: relative;
  }

  .box {
    position: relative;
    display: flex;
    align-items: center;
  }

  input {
    width: 100%;
  }

  .unit {
    position: absolute;
    right: 0.45rem;
    pointer-events: none;
  }

  .problem {
    color: var(--fail);
    overflow-wrap: anywhere;
  }
</style>
