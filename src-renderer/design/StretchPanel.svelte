<!-- @component The edges of an imported board that are parameters, and the tool that marks one. -->
<script lang="ts">
  import { stretchesOf } from '#board/filtenna/board.ts';
  import { stretchedLengthMm, stretchEdgesAt, withoutStretch, withStretch } from '#board/filtenna/mark-stretch.ts';
  import { formatMm } from '#board/layout/format-mm.ts';
  import type { ArtworkEditor } from '../artwork/artwork-editor.svelte.ts';
  import Panel from '../controls/Panel.svelte';
  import { useEditor } from './editor.svelte.ts';
  import ParameterRow from './ParameterRow.svelte';

  let { artwork }: { artwork: ArtworkEditor } = $props();
  const editor = useEditor();
  const stretches = $derived(stretchesOf(artwork.board));

  let newName = $derived.by(() => {
    let count = 1;
    while (stretches.some(({ name }) => name === `length${count}`)) count++;
    return `length${count}`;
  });

  function mark(tool: string, nameOf: () => string): void {
    artwork.use(tool, {
      hints: ["Click the edge that is to move, such as an arm's end or a patch's edge."],
      preview: ([x, y], layer) => stretchEdgesAt(artwork.pcb, { x, y, layer }),
      take([[x, y]], layer) {
        const name = nameOf().trim();
        artwork.set(withStretch(artwork.board, name, { x, y, layer }));
        editor.selected = name;
      },
    });
  }
</script>

<Panel title="Stretches">
  {#each stretches as stretch (stretch.name)}
    {@const { name, edges } = stretch}
    <div>
      <div class="parameter"><ParameterRow {name} /></div>
      <div class="row small">
        <span class="grow muted">
          {formatMm(stretchedLengthMm(artwork.board, stretch))} mm long{edges.length > 1
            ? `, ${edges.length} edges`
            : ''}
        </span>
        <button
          class="quiet small"
          title="Mark another edge that moves with it"
          aria-label="Add an edge to {name}"
          aria-pressed={artwork.tool?.name === `stretch ${name}`}
          onclick={() => mark(`stretch ${name}`, () => name)}
        >
          Add an edge
        </button>
        <button
          class="quiet small"
          aria-label="Remove {name}"
          onclick={() => artwork.set(withoutStretch(artwork.board, name))}
        >
          ✕
        </button>
      </div>
    </div>
  {:else}
    <p class="small muted">
      Mark a copper edge, and it becomes a parameter to sweep, to tune and to mend the board by.
    </p>
  {/each}
  <div class="row small">
    <input class="grow" aria-label="Name of the next stretch" autocomplete="off" maxlength="32" bind:value={newName} />
    <button
      class="small"
      aria-pressed={artwork.tool?.name === 'stretch'}
      onclick={() => mark('stretch', () => newName)}
    >
      Mark an edge
    </button>
  </div>
</Panel>

<style>
  .parameter {
    margin: 0 -0.85rem;
  }

  .row {
    --control-height: 24px;
    gap: 0.3rem;
  }
</style>
