<script lang="ts">
  import { onMount } from 'svelte';
  import { describeExtension, extendsPort, NO_EXTENSION } from '#measurement/calibration/port-extension.ts';
  import Panel from '../controls/Panel.svelte';
  import { registerCommand } from '../shell/commands.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { calibrations } from './calibrations.svelte.ts';
  import CalibrationStatus from './CalibrationStatus.svelte';
  import CalibrationWizard from './CalibrationWizard.svelte';
  import KeptCalibrations from './KeptCalibrations.svelte';
  import PortExtensionFields from './PortExtensionFields.svelte';
  import { wizard } from './wizard.svelte.ts';

  let dialog = $state<'wizard' | 'kept' | null>(null);
  let extending = $state(false);
  const extension = $derived(calibrations.inForce.extension ?? NO_EXTENSION);

  function openWizard(): void {
    workbench.screen = 'bench';
    dialog = 'wizard';
  }

  // It runs again on a change between a real analyser and the virtual one.
  $effect(() => void calibrations.refresh());
  onMount(() => registerCommand('calibration.open', openWizard));
</script>

<Panel title="Calibration">
  {#snippet actions()}
    <button
      class="small quiet"
      aria-expanded={extending}
      title="Port extension"
      onclick={() => (extending = !extending)}
    >
      Port ext.
    </button>
    <button class="small quiet" title="Choose, import or export a calibration" onclick={() => (dialog = 'kept')}>
      Choose…
    </button>
    <button class="small" onclick={openWizard}>{wizard.started ? 'Continue…' : 'Calibrate…'}</button>
  {/snippet}
  <CalibrationStatus />
  {#if extending}
    <PortExtensionFields />
  {:else if extendsPort(extension)}
    <p class="small truncate">With {describeExtension(extension)}</p>
  {/if}
</Panel>

{#if dialog === 'wizard'}
  <CalibrationWizard onclose={() => (dialog = null)} />
{:else if dialog === 'kept'}
  <KeptCalibrations onclose={() => (dialog = null)} />
{/if}
