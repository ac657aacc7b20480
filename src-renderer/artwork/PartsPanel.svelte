<script lang="ts">
  import type { Vertex } from '#board/geometry/shape.ts';
  import type { LumpedPart } from '#board/pcb/pcb.ts';
  import { bridges } from '#board/import/assembly/apply-choices.ts';
  import { formatPartValue, parsePartValue, placePart } from '#board/pcb/place-part.ts';
  import Panel from '../controls/Panel.svelte';
  import ParsedInput from '../controls/ParsedInput.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';
  import Assumptions from './Assumptions.svelte';
  import { aboutValueOf } from './outdated.ts';

  let { editor }: { editor: ArtworkEditor } = $props();
  const { parts } = $derived(editor.pcb);

  const setParts = (changed: readonly LumpedPart[], { ref }: LumpedPart): void =>
    editor.change({ parts: changed }, aboutValueOf(ref));

  function add([from, to]: readonly Vertex[], layer?: number): void {
    const part = placePart(editor.pcb, from, to, null, layer);
    const there = parts.find((old) => old.layer === part.layer && bridges(old, part.from, part.to));
    if (!there) editor.change({ parts: [...parts, part] });
    editor.wantedPart = (there ?? part).ref;
  }

  function askForValue(row: HTMLElement, ref: string): void {
    if (editor.wantedPart !== ref) return;
    editor.wantedPart = null;
    const input = row.querySelector('input')!;
    input.focus();
    input.select();
  }
</script>

<Panel title="Parts">
  {#snippet actions()}
    <button
      class="small"
      aria-pressed={editor.tool?.name === 'part'}
      onclick={() =>
        editor.use('part', { hints: ["Click one of the part's pads.", 'Click its other pad.'], take: add })}
    >
      Add a part
    </button>
  {/snippet}
  <Assumptions {editor} sentences={editor.assumedOf('parts')} />
  {#if parts.length > 0}
    <p class="small muted">Click a part on the drawing, and type 1.2nH, 0.8pF, 0R or open.</p>
    <div class="parts" {@attach scrolls}>
      {#each parts as part, index (index)}
        <div
          class="row"
          role="presentation"
          {@attach (row) => askForValue(row, part.ref)}
          onpointerenter={() => (editor.lit = part.ref)}
          onpointerleave={() => (editor.lit = null)}
          onfocusin={() => (editor.lit = part.ref)}
          onfocusout={() => (editor.lit = null)}
        >
          <span class="small truncate ref" aria-hidden="true">{part.ref}</span>
          <div class="grow">
            <ParsedInput
              label="Value of {part.ref}"
              hideLabel
              text={formatPartValue(part.fitted)}
              accept={(text) => setParts(parts.with(index, { ...part, fitted: parsePartValue(text) }), part)}
            />
          </div>
          <button
            class="quiet small"
            aria-label="Remove {part.ref}"
            onclick={() => setParts(parts.toSpliced(index, 1), part)}
          >
            ✕
          </button>
        </div>
      {/each}
    </div>
  {/if}
</Panel>

<style>
  .parts {
    --control-height: 24px;
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 0.2rem 0.4rem;
    max-height: 14rem;
    padding: 3px;
    overflow-y: auto;
  }

  .row {
    gap: 0.15rem;
  }

  .row:has(:global([aria-invalid='true'])) {
    grid-column: 1 / -1;
  }

  .ref {
    width: 2.2rem;
  }
</style>
