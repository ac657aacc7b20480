<script lang="ts">
  import { UserError } from '#base/user-error.ts';
  import type { Vertex } from '#board/geometry/shape.ts';
  import { formatMm } from '#board/layout/format-mm.ts';
  import { MAX_PORTS, type LumpedPart, type PcbPort } from '#board/pcb/pcb.ts';
  import { bridges } from '#board/import/assembly/apply-choices.ts';
  import { formatPartValue } from '#board/pcb/place-part.ts';
  import { placePadPort, placePort, withConnector, type Connector } from '#board/pcb/place-port.ts';
  import Panel from '../controls/Panel.svelte';
  import ParsedInput from '../controls/ParsedInput.svelte';
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';
  import Assumptions from './Assumptions.svelte';
  import { about, type Outdated } from './outdated.ts';
  import { withYDown } from './window-wording.ts';

  let { editor }: { editor: ArtworkEditor } = $props();
  const { pcb } = $derived(editor);
  const ySign = $derived(editor.board.yDown ? -1 : 1);

  interface Kind {
    readonly name: string;
    readonly hints: readonly string[];
    readonly place: (points: readonly Vertex[], layer?: number) => PcbPort;
  }

  const KINDS: Record<PcbPort['kind'], Kind> = {
    line: {
      name: 'Line end',
      hints: ["Click the end of the feed line, at the board's edge or inside it."],
      place: ([at], layer) => placePort({ ...pcb, vias: [] }, at, { layer }),
    },
    pads: {
      name: 'Two pads',
      hints: ['Click the pad that is fed.', 'Click its ground pad.'],
      place: ([from, to], layer) => placePadPort(pcb, from, to, layer),
    },
    probe: {
      name: 'Probe',
      hints: ['Click the plated hole that takes the pin.'],
      place: ([at]) => placePort(pcb, at, { connector: 'probe' }),
    },
  };

  const setPorts = (ports: readonly PcbPort[]): void => editor.change({ ports }, about('places'));
  const replace = (index: number, port: PcbPort, isOutdated?: Outdated): void =>
    editor.change({ ports: pcb.ports.with(index, port) }, isOutdated);

  /** A port on a part's pads takes its place. */
  function add(port: PcbPort): void {
    const replaced = partsAcross(port);
    const parts = pcb.parts.map((part) => (replaced.includes(part) ? { ...part, fitted: null } : part));
    editor.change(
      { ports: [...pcb.ports, port], ...(replaced.length > 0 && { parts }) },
      (sentence) => pcb.ports.length === 0 && about('places')(sentence),
    );
  }

  function partsAcross(port: PcbPort): LumpedPart[] {
    if (port.kind !== 'pads') return [];
    return pcb.parts.filter((part) => part.layer === port.layer && bridges(part, [port.x, port.y], port.to));
  }

  function addTyped(text: string): void {
    const points = text.split(':').map((pair) => pair.replaceAll('−', '-').split(',').map(parseFloat));
    if (points.length > 2 || points.some((point) => point.length !== 2 || !point.every(Number.isFinite)))
      throw new UserError('input.point', 'Type X,Y in mm, or X,Y:X,Y for two pads.');
    const [at, ...others] = points.map(([x, y]): Vertex => [x, ySign * y]);
    add(others.length > 0 ? placePadPort(pcb, at, others[0]) : placePort(pcb, at));
  }
</script>

<Panel title="Ports">
  {#each pcb.ports as port, index (index)}
    {@const name = `P${index + 1}`}
    <div
      class="stack port"
      role="group"
      aria-label="Port {index + 1}"
      onpointerenter={() => (editor.lit = name)}
      onpointerleave={() => (editor.lit = null)}
    >
      <div class="row">
        <strong>{name}</strong>
        <span class="grow small">
          {KINDS[port.kind].name} on {pcb.layers[port.layer].name}, {formatMm(port.width)} mm wide,
          <span class="number">at {port.x.toFixed(2)}, {(ySign * port.y).toFixed(2)}</span>
        </span>
        {#if index > 0}
          <button
            class="quiet small"
            aria-label="Make it port {index}"
            title="Make it port {index}"
            onclick={() => setPorts(pcb.ports.toSpliced(index - 1, 2, port, pcb.ports[index - 1]))}
          >
            ↑
          </button>
        {/if}
        <button
          class="quiet small"
          aria-label="Remove port {index + 1}"
          onclick={() => setPorts(pcb.ports.toSpliced(index, 1))}
        >
          ✕
        </button>
      </div>
      {#if port.kind !== 'pads'}
        <div class="row small">
          <select
            class="grow"
            aria-label="Connector"
            value={port.connector}
            onchange={({ currentTarget }) =>
              replace(index, withConnector(port, currentTarget.value as Connector), about('connector'))}
          >
            {#if port.kind === 'line'}<option value="edge-sma">Edge SMA</option>
            {:else}<option value="probe">SMA flange</option>{/if}
            <option value="none">No connector</option>
          </select>
          <select
            class="grow"
            aria-label="Ground"
            title="Where its ground is"
            value={port.ground}
            onchange={({ currentTarget }) => replace(index, { ...port, ground: Number(currentTarget.value) })}
          >
            {#each pcb.layers as layer, at (at)}
              <option value={at}>{at === port.layer ? 'Coplanar' : `Over ${layer.name}`}</option>
            {/each}
          </select>
        </div>
      {/if}
      {#each partsAcross(port) as { ref, fitted } (ref)}
        <p class="note" class:warn={fitted}>
          {fitted ? `${ref} (${formatPartValue(fitted)}) is fitted across it.` : `It takes the place of ${ref}.`}
        </p>
      {/each}
      {#each editor.portProblems.filter((problem) => problem.port === index) as { message } (message)}
        <p class="note fail" role="alert">{editor.board.yDown ? withYDown(message) : message}</p>
      {/each}
    </div>
  {:else}
    <p class="note warn">A simulation needs a port. Add one where the analyser was connected.</p>
  {/each}
  <Assumptions {editor} sentences={editor.assumedOf('ports')} />
  {#if pcb.ports.length < MAX_PORTS}
    <div class="row small" role="group" aria-label="Add a port">
      <span class="muted grow">Add</span>
      {#each Object.values(KINDS) as { name, hints, place } (name)}
        <button
          class="small"
          aria-pressed={editor.tool?.name === name}
          onclick={() => editor.use(name, { hints, take: (points, layer) => add(place(points, layer)) })}
        >
          {name}
        </button>
      {/each}
    </div>
    <details class="small">
      <summary class="muted">Type its place</summary>
      <ParsedInput label="X,Y, or X,Y:X,Y for two pads" unit="mm" text="" accept={addTyped} />
    </details>
  {/if}
</Panel>

<style>
  .port,
  .row {
    --control-height: 24px;
    gap: 0.3rem;
  }

  strong {
    color: var(--accent);
  }
</style>
