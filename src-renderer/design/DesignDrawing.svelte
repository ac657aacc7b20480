<!-- @component The board on the bench, with its stretches, the solver's mesh, and the remedy of its diagnosis. -->
<script lang="ts">
  import type { Remedy } from '#analysis/diagnosis/diagnosis.ts';
  import { sizeText } from '#board/drawing/board-svg.ts';
  import { pageOf } from '#board/drawing/page.ts';
  import { designMarks, signedMm, stretchMarks } from '#board/drawing/parameter-marks.ts';
  import { shapePath } from '#board/drawing/shape-path.ts';
  import { viewTransform } from '#board/drawing/view.ts';
  import { drawnPcb, isDesign, isImported, parameterValue, type Board } from '#board/filtenna/board.ts';
  import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
  import { shapeBounds } from '#board/geometry/shape.ts';
  import { formatMm } from '#board/layout/format-mm.ts';
  import type { ArtworkEditor } from '../artwork/artwork-editor.svelte.ts';
  import CropButton from '../artwork/CropButton.svelte';
  import { diagnoser } from '../comparison/diagnoser.svelte.ts';
  import BoardDrawing from '../drawing/BoardDrawing.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';
  import { benchRequest, forecastText, MeshPlanner } from './mesh-planner.svelte.ts';
  import MeshLines from './MeshLines.svelte';
  import ParameterMarks from './ParameterMarks.svelte';

  let { artwork }: { artwork: ArtworkEditor | null } = $props();

  /** When many dimensions change, only those that set a resonance are labelled. */
  const MOST_LABELLED = 4;
  const RESONANT = ['patchY1', 'resX1'];

  const editor = useEditor();
  const board = $derived(workbench.board);
  let showsMesh = $state(false);
  const planner = new MeshPlanner(() => (showsMesh ? benchRequest() : null));
  const offered = $derived(diagnoser.diagnosis?.explained ? diagnoser.diagnosis.remedy : null);
  const remedy = $derived(diagnoser.drawsRemedy ? offered : null);
  const labelled = $derived(
    remedy?.changes.filter(
      ({ name }, _, all) => !isDesign(board) || all.length <= MOST_LABELLED || RESONANT.includes(name),
    ) ?? [],
  );

  function textOf(name: string): string {
    const change = labelled.find((candidate) => candidate.name === name);
    if (change) return `${name}: ${signedMm(change.to - change.from)}`;
    const mm = parameterValue(board, name);
    return mm === 0 ? name : `${name} = ${signedMm(mm)}`;
  }

  /** Artwork is scaled about its origin, which may lie far off the board. */
  function recentring(next: Board): string {
    if (isDesign(board)) return '';
    const [a, b] = [board, next].map((one) => shapeBounds(drawnPcb(one).outline));
    return `translate(${(a[0] + a[2] - b[0] - b[2]) / 2} ${(a[1] + a[3] - b[1] - b[3]) / 2})`;
  }

  const summaryOf = ({ board: next, scale, growMm }: Remedy): string =>
    [
      ...labelled.map(({ name, from, to }) => `${name} from ${formatMm(from)} to ${formatMm(to)} mm`),
      ...(scale === 1 ? [] : [`every length × ${scale.toFixed(4)}, making ${sizeText(pageOf(next), drawnPcb(next))}`]),
      ...(growMm === 0 ? [] : [`every copper edge ${signedMm(growMm)}`]),
    ].join('; ');
</script>

<div class="drawing">
  <BoardDrawing
    {board}
    lit={artwork?.lit ?? editor.lit}
    bare={remedy !== null}
    violations={editor.rules.violations ?? []}
    tool={artwork?.tool}
    onpoint={artwork?.point}
  >
    {#snippet controls()}
      {#if offered}
        <button
          class="small"
          title="What the diagnosis would change"
          aria-pressed={diagnoser.drawsRemedy}
          onclick={() => (diagnoser.drawsRemedy = !diagnoser.drawsRemedy)}
        >
          Next board
        </button>
      {/if}
      <button
        class="small"
        title="The full-wave solver's cells"
        aria-pressed={showsMesh}
        disabled={!showsMesh && !benchRequest()}
        onclick={() => (showsMesh = !showsMesh)}
      >
        Mesh
      </button>
      {#if artwork}<CropButton editor={artwork} />{/if}
    {/snippet}
    {#snippet overlay(view, detail, layers)}
      {#if planner.plan}<MeshLines mesh={planner.plan} {view} />{/if}
      {#if remedy}
        {@const next = drawnPcb(remedy.board)}
        <g class="remedy" transform="{viewTransform(view)} {recentring(remedy.board)}">
          {#each layers as layer (layer)}
            <path d={shapePath(next.layers[layer].copper, { toleranceMm: detail.toleranceMm })} />
          {/each}
        </g>
      {/if}
      <ParameterMarks
        marks={isDesign(board)
          ? designMarks(board, view).filter((mark) => labelled.some(({ name }) => name === mark.name))
          : stretchMarks(board, view)}
        {textOf}
        lit={editor.lit}
      />
    {/snippet}
  </BoardDrawing>
</div>
<div class="row small caption">
  {#if showsMesh}
    <p class="muted">
      {planner.job.error ??
        (planner.plan
          ? `The ${workbench.simulation.quality} mesh. ${forecastText(planner.plan)}`
          : 'Laying out the mesh…')}
    </p>
  {:else if remedy}
    <p class="grow note" class:warn={!remedy.pass}>
      The next board is outlined: {summaryOf(remedy)}.{remedy.pass ? '' : ' It would still miss the limits.'}
    </p>
    <button class="small" onclick={() => editor.edit(remedy.board)}>Take the next board</button>
  {:else if isDesign(board) && Object.hasOwn(PRINTED_DESIGNS, board.name.replace(/-tuned$/, ''))}
    <p class="muted">
      The placement of the parts is our reading of the thesis (Elastal, 2015), whose drawings are not available.
    </p>
  {:else if isDesign(board) || isImported(board)}
    {#if board.description}<p class="muted">{board.description}.</p>{/if}
  {:else}
    <p class="muted">From a layout file.</p>
  {/if}
</div>

<style>
  .remedy path {
    fill: none;
    stroke: var(--pass);
    vector-effect: non-scaling-stroke;
  }

  .caption {
    padding: 0.1rem 0.85rem 0.3rem;
    border-bottom: 1px solid var(--border);
  }
</style>
