<script lang="ts">
  import { taskDialog } from './bench-tasks.svelte.ts';
  import GainDialog from './GainDialog.svelte';
  import LaminateDialog from './LaminateDialog.svelte';
  import MatchDialog from './MatchDialog.svelte';

  const Open = $derived(
    taskDialog.open && { gain: GainDialog, laminate: LaminateDialog, match: MatchDialog }[taskDialog.open],
  );
</script>

{#if Open}<Open onclose={() => (taskDialog.open = null)} />{/if}
