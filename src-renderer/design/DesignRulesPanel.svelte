<script lang="ts">
  import { rollups } from 'd3-array';
  import NumberInput from '../controls/NumberInput.svelte';
  import Panel from '../controls/Panel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';

  const MOST_LISTED = 5;
  const { rules } = useEditor();
  const violations = $derived(rules.violations);
  const faults = $derived(
    rollups(
      violations ?? [],
      (alike) => alike.length,
      ({ message }) => message,
    ),
  );
</script>

<Panel title="Design rules">
  {#snippet actions()}
    <span class="badge" class:pass={violations?.length === 0} class:fail={faults.length > 0} role="status">
      {!violations ? 'Checking…' : faults.length === 0 ? 'All met' : `${violations.length} flagged on the drawing`}
    </span>
  {/snippet}
  <div class="row">
    {#each [['minLineMm', 'Narrowest line'], ['minGapMm', 'Narrowest gap']] as const as [key, label] (key)}
      <NumberInput
        {label}
        unit="mm"
        min={0.01}
        max={2}
        step={0.01}
        value={workbench.limits[key]}
        onchange={(mm) => (workbench.limits = { ...workbench.limits, [key]: mm })}
      />
    {/each}
  </div>
  {#each faults.slice(0, MOST_LISTED) as [message, count] (message)}
    <p class="note fail">{message}{count > 1 ? ` (${count} places)` : ''}</p>
  {/each}
</Panel>
