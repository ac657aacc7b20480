<!-- @component Saves a board as fabrication files, or for another solver. -->
<script lang="ts">
  import { isImported, type Board } from '#board/filtenna/board.ts';
  import { FABRICATION_KINDS, type ExportKind } from '#board/export/export-kinds.ts';
  import type { FabricationLimits } from '#board/rules/design-rules.ts';
  import { call, saveFile } from '../backend/index.ts';
  import { Job } from '../controls/job.svelte.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import Panel from '../controls/Panel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';

  let { board = workbench.board, limits }: { board?: Board; limits?: FabricationLimits } = $props();
  const id = $props.id();

  const OFFERS: readonly { kind: ExportKind; mirror?: boolean; label: string; use: string }[] = [
    { kind: 'gerber', label: 'Gerber zip', use: 'For a board house' },
    { kind: 'svg', label: 'SVG', use: 'True scale' },
    { kind: 'svg', mirror: true, label: 'Mirrored SVG', use: 'For toner transfer or film' },
    { kind: 'dxf', label: 'DXF', use: 'For milling or CAD' },
    { kind: 'board', label: 'Board file', use: 'The whole board as JSON' },
    { kind: 'layout', label: 'Layout', use: 'The etched rectangles as JSON' },
    { kind: 'openems', label: 'openEMS script', use: 'For a second opinion' },
  ];

  const offers = $derived(OFFERS.filter(({ kind }) => kind !== 'layout' || !isImported(board)));

  const job = new Job();
  let saved = $state.raw<{ board: Board; fileName: string; warnings: readonly string[] }>();

  async function save(kind: ExportKind, mirror?: boolean): Promise<void> {
    const isChecked = board === workbench.board && FABRICATION_KINDS.includes(kind);
    const check = isChecked && { mask: workbench.boardMask, grid: workbench.simulation.grid };
    const request = { board, kind, mirror, limits: $state.snapshot(limits), ...check };
    saved = undefined;
    saved = await job.run(async ({ signal }) => {
      const { fileName, content, warnings } = await call('fabrication.export', request, { signal });
      return (await saveFile(fileName, content)) ? { board: request.board, fileName, warnings } : undefined;
    });
  }
</script>

<Panel title="Fabrication files">
  <div class="offers">
    {#each offers as { kind, mirror, label, use }, index (label)}
      <button aria-describedby="{id}-{index}" onclick={() => save(kind, mirror)}>{label}</button>
      <span id="{id}-{index}" class="muted small">{use}</span>
    {/each}
  </div>
  <JobStatus {job} label="Writing the file" />
  <div class="stack" role="status" {@attach (notes) => void (saved && notes.scrollIntoView({ block: 'nearest' }))}>
    {#if saved?.board === board}
      <p class="note" class:pass={saved.warnings.length === 0}>Exported {saved.fileName}.</p>
      {#each saved.warnings as warning (warning)}<p class="note warn">{warning}</p>{/each}
    {/if}
  </div>
</Panel>
