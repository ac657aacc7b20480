<script lang="ts">
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';
  import BandPanel from './BandPanel.svelte';
  import PartsPanel from './PartsPanel.svelte';
  import PortsPanel from './PortsPanel.svelte';
  import StackUpPanel from './StackUpPanel.svelte';

  let { editor }: { editor: ArtworkEditor } = $props();
</script>

<PortsPanel {editor} />
<StackUpPanel {editor} />
<BandPanel {editor} />
<PartsPanel {editor} />
