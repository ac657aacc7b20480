<!-- @component The board on the Bench, or none. Where a browser can, each choice shows its drawing and description. -->
<script lang="ts">
  import { boardSvg } from '#board/drawing/board-svg.ts';
  import { isDesign, isImported, statedBandOf, type Board } from '#board/filtenna/board.ts';
  import { BUILT_IN_BOARDS } from '#board/filtenna/built-in-designs.ts';
  import { sameBoard } from '#board/filtenna/board-file.ts';
  import { formatBand } from '#rf/frequency.ts';
  import { library } from '../design/library.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const [NONE, OPEN] = ['none:', 'open:'];
  const isRich = CSS.supports('appearance', 'base-select');
  /** Drawing every board is left until the list is wanted. */
  let isWanted = $state(false);

  const builtIn = BUILT_IN_BOARDS.map((board) => ({ value: board.name, board }));
  const saved = $derived(library.designs.map(({ id, board }) => ({ value: `saved:${id}`, board })));
  const listed = $derived([...builtIn, ...saved].find(({ board }) => sameBoard(board, workbench.board)));
  const current = $derived(listed?.value ?? OPEN);
  const isUnsaved = $derived(!listed && !library.isAsOpened);
  const shownName = $derived(`${workbench.board.name}${isUnsaved ? ' (not saved)' : ''}`);

  $effect(() => {
    // A new board may have just been saved.
    void workbench.board;
    void library.refresh();
  });

  const describe = (board: Board): string =>
    isDesign(board)
      ? (board.description ?? 'A design')
      : isImported(board)
        ? (board.description ?? 'From artwork')
        : 'A layout';

  function factsOf(board: Board): string {
    const { permittivity, height } = board.substrate;
    const band = statedBandOf(board);
    return `${band ? `${formatBand(band)}, ` : ''}εr ${Number(permittivity.toFixed(2))}, ${Number(height.toFixed(2))} mm`;
  }

  function thumbnail(board: Board): string | undefined {
    try {
      return `data:image/svg+xml,${encodeURIComponent(boardSvg(board))}`;
    } catch {
      // A board that cannot be drawn can still be chosen, and then says why.
      return undefined;
    }
  }

  function choose(value: string): void {
    if (value === NONE) return void (workbench.boardUse = 'none');
    const board = [...builtIn, ...saved].find((choice) => choice.value === value)?.board ?? workbench.board;
    library.warnOfLeaving(board);
    workbench.setBoard(board);
    const { simulationTrace } = workbench;
    if (!simulationTrace) return;
    const action = { label: 'Compare with the board', run: () => workbench.useAsSimulation(null) };
    workbench.notify(`"${simulationTrace.network.origin.label}" is still the simulation.`, { action });
  }
</script>

{#snippet choice(value: string, name: string, description: string, board?: Board)}
  {#if isRich}
    <option {value}>
      <span class="picture">
        {#if board && isWanted}<img src={thumbnail(board)} alt="" />{/if}
      </span>
      <span class="grow">
        <strong>{name}</strong>
        {#if board}<span class="muted small facts">{factsOf(board)}</span>{/if}
        <span class="muted small description">{description}</span>
      </span>
    </option>
  {:else}
    <option {value}>{name}: {description}</option>
  {/if}
{/snippet}

<div class="row">
  <span class="muted" aria-hidden="true">Board</span>
  <select
    aria-label="Board"
    value={workbench.benchBoard ? current : NONE}
    onpointerenter={() => (isWanted = true)}
    onfocus={() => (isWanted = true)}
    onchange={({ currentTarget }) => choose(currentTarget.value)}
  >
    <button><span class="truncate">{workbench.benchBoard ? shownName : 'No board'}</span></button>
    {@render choice(NONE, 'No board', 'Check a sweep by itself, or against a simulation of your own')}
    {#if !listed}{@render choice(OPEN, shownName, describe(workbench.board), workbench.board)}{/if}
    {#each [{ label: 'Saved', choices: saved }, { label: 'Built in', choices: builtIn }] as { label, choices } (label)}
      {#if choices.length > 0}
        <optgroup {label}>
          {#each choices as { value, board } (value)}{@render choice(value, board.name, describe(board), board)}{/each}
        </optgroup>
      {/if}
    {/each}
  </select>
</div>

<style>
  select,
  select::picker(select) {
    appearance: base-select;
  }

  select {
    align-items: center;
    width: 18rem;
  }

  select::picker(select) {
    width: 42rem;
    max-height: 88vh;
    border: 1px solid var(--border);
    border-radius: 6px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
  }

  button {
    flex: 1;
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
    justify-content: start;
  }

  select::picker-icon {
    content: '▾';
  }

  option {
    padding: 0.15rem 0.6rem;
    font-weight: normal;
    white-space: normal;
  }

  option::checkmark {
    display: none;
  }

  option:checked {
    background: var(--accent-soft);
  }

  .picture {
    flex: none;
    width: 5.6rem;
    height: 3.5rem;
  }

  img {
    width: 100%;
    height: 100%;
    border-radius: var(--radius);
    background: #fff;
    object-fit: contain;
  }

  .facts {
    float: right;
  }

  .description {
    display: block;
  }
</style>
