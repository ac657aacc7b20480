<!-- @component Makes a board of artwork: shows it, asks what is unclear, and takes its ports, parts and stack-up. -->
<script lang="ts">
  import type { Screen } from '#api/desktop/session.ts';
  import { defaultGridOf } from '#board/filtenna/board.ts';
  import { chooseFolder } from '../archive/transfer.ts';
  import { chooseFiles } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import JobStatus from '../controls/JobStatus.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import { library } from '../design/library.svelte.ts';
  import { forecastText, MeshPlanner } from '../design/mesh-planner.svelte.ts';
  import BoardDrawing from '../drawing/BoardDrawing.svelte';
  import { dialogs } from '../shell/dialogs.svelte.ts';
  import { openAndRemember } from '../shell/file-actions.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import type { ArtworkImport } from './artwork-import.svelte.ts';
  import AssumedPanel from './AssumedPanel.svelte';
  import BoardPanels from './BoardPanels.svelte';
  import CropButton from './CropButton.svelte';
  import { gridUnder } from './grid-under.ts';
  import SheetsPanel from './SheetsPanel.svelte';
  import { withLayersPanel } from './window-wording.ts';

  let { artwork, onclose }: { artwork: ArtworkImport; onclose: () => void } = $props();
  const { editor, job, result, history } = $derived(artwork);

  const isSettled = $derived(history !== null && !job.running && !job.error);
  const obstacle = $derived.by(() => {
    if (!history) return null;
    if (editor.pcb.ports.length === 0) return 'Add a port to simulate it.';
    return editor.portProblems.length > 0 ? `Mend port ${editor.portProblems[0].port + 1} to simulate it.` : null;
  });
  const sweep = $derived(workbench.measured?.origin.kind === 'virtual' ? null : workbench.measured);
  const sweptGrid = $derived(sweep && history && gridUnder(sweep, editor.board));

  const planner = new MeshPlanner(() =>
    history && !obstacle
      ? { board: editor.board, grid: sweptGrid ?? defaultGridOf(editor.board), quality: workbench.simulation.quality }
      : null,
  );
  const status = $derived(obstacle ?? planner.job.error ?? (planner.plan && forecastText(planner.plan)));

  const choose = (ask: () => Promise<File[]>): void => void ask().then(openAndRemember).catch(workbench.reportError);

  function take(screen: Screen): void {
    const [before, use] = [workbench.board, workbench.boardUse];
    const board = { ...editor.board, name: library.freeName(editor.board.name) };
    workbench.setBoard(board);
    workbench.simulation.chosenGrid = sweptGrid;
    workbench.screen = screen;
    // The virtual analyser's last sweep was of another board.
    workbench.traces = workbench.traces.filter(({ live, network }) => !live || network.origin.kind !== 'virtual');
    const undo = (): void => {
      workbench.setBoard(before);
      workbench.boardUse = use;
    };
    workbench.notify(`The board is now "${board.name}".`, { action: { label: 'Undo', run: undo } });
    onclose();
  }

  function solve(): void {
    workbench.useAsSimulation(null);
    take('bench');
    dialogs.unfolded = 'Simulation';
    void workbench.simulation.run();
  }
</script>

<Dialog
  title={history ? `Import ${editor.board.name}` : 'Import artwork'}
  width={result ? '130rem' : '36rem'}
  {onclose}
>
  {#if job.error}<p class="note fail" role="alert">{withLayersPanel(job.error)}</p>{:else}<JobStatus
      {job}
      label="Reading the artwork"
    />{/if}
  {#if result}
    <div class="columns">
      <div class="column" {@attach scrolls}>
        {#if artwork.lostChanges}
          <p class="note warn">The layers changed, so check the ports, the stack-up and any crop again.</p>
        {/if}
        <SheetsPanel {artwork} {result} />
        {#if history}<AssumedPanel {editor} asked={result.questions} />{/if}
      </div>
      {#if history}
        <BoardDrawing board={editor.board} lit={editor.lit} tool={editor.tool} onpoint={editor.point}>
          {#snippet controls()}
            <button class="quiet small" disabled={!history.canUndo} onclick={() => history.move(-1)}>Undo</button>
            <CropButton {editor} />
          {/snippet}
        </BoardDrawing>
        <div class="column" {@attach scrolls}><BoardPanels {editor} /></div>
      {:else}
        <p class="muted waiting">
          The board shows here once {job.error ? 'that is mended' : 'the questions are answered'}.
        </p>
      {/if}
    </div>
  {:else if !job.running}
    <p>
      Drop the zip that you sent to the board house here. A folder, loose Gerber and drill files, a .kicad_pcb or a DXF
      will do as well.
    </p>
  {/if}
  {#snippet footer()}
    {#if result}<button
        onclick={() =>
          chooseFiles()
            .then((files) => artwork.add(files))
            .catch(workbench.reportError)}
      >
        Add files…
      </button>{:else}<button onclick={() => choose(chooseFiles)}>Choose files…</button>{/if}
    <button onclick={() => choose(chooseFolder)}>Choose a folder…</button>
    <span class="grow muted small status" role="status">{status}</span>
    <button onclick={onclose}>Cancel</button>
    {#if result}
      <button disabled={!isSettled} onclick={() => take('design')}>Open on Design</button>
      <button class="primary" disabled={!isSettled || obstacle !== null || planner.job.error !== null} onclick={solve}>
        {sweep ? 'Simulate under the sweep' : 'Simulate on the Bench'}
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    flex: 0 1 100vh;
    grid-template: minmax(0, 1fr) / 21rem minmax(20rem, 1fr) 23.5rem;
    min-height: 0;
    margin: 0 -1.2rem -1.2rem;
    border-top: 1px solid var(--border);
  }

  .column {
    position: relative;
    overflow-y: auto;
    border-inline: 1px solid var(--border);
  }

  .status {
    text-align: right;
  }

  .waiting {
    grid-column: span 2;
    place-self: center;
  }
</style>
