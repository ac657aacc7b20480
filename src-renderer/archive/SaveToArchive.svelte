<!-- @component Answers the "Save to archive" command: labels the judged trace, and keeps it if it is not kept yet. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { NO_LABELS, type Entry, type Labels, type NewEntry } from '#archive/entry.ts';
  import { withOrigin, type Network } from '#rf/network.ts';
  import { sameBoard } from '#board/filtenna/board-file.ts';
  import { describeMask } from '#analysis/wording/verdicts.ts';
  import { call } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { Job } from '../controls/job.svelte.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import { registerCommand } from '../shell/commands.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { fetchListing } from './archive.svelte.ts';
  import LabelFields from './LabelFields.svelte';
  import { sameSweep } from './same-sweep.ts';
  import { nameOnBench } from './to-bench.ts';

  const saving = new Job();
  let draft = $state.raw<{ entry: NewEntry; kept?: Entry } | null>(null);
  let labels = $state.raw<Labels>(NO_LABELS);
  let replace = $state(false);

  /** A finished sweep was kept unasked, and must not be kept twice. */
  async function findKept(network: Network): Promise<Entry | undefined> {
    const { origin, hz } = network;
    const { entries } = await fetchListing('entries');
    const candidates = entries.filter(({ time, points, startHz, kind }) =>
      origin.time
        ? Date.parse(time) === Date.parse(origin.time)
        : points === hz.length && startHz === hz[0] && kind === origin.kind,
    );
    for (const { id } of candidates) {
      const entry = await call('archive.read', { id }).catch(() => undefined);
      if (entry && sameSweep(network, entry.measurement.network)) return entry;
    }
    return undefined;
  }

  async function open(): Promise<void> {
    const { measurement } = workbench;
    if (!measurement) return workbench.notify('There is nothing to save yet. Sweep a board or open a file first.');
    const kept = await findKept(measurement.network).catch(() => undefined);
    labels = kept ? { label: kept.label, tags: kept.tags, notes: kept.notes } : NO_LABELS;
    draft = {
      entry: { measurement, ...workbench.archiveContext(measurement.network.origin.kind === 'virtual') },
      kept,
    };
    // With neither a board nor a simulation, the earlier entry holds nothing that the new one lacks.
    replace = !kept?.board && !kept?.simulated;
  }

  const companyOf = ({ board, simulated }: NewEntry): string =>
    new Intl.ListFormat('en-GB').format([
      ...(board ? [`the board ${board.name}`] : []),
      ...(simulated ? [`the simulation “${simulated.origin.label}”`] : []),
      'the limits',
    ]);

  function isKeptOtherwise({ entry: { board, simulated }, kept }: NonNullable<typeof draft>): boolean {
    if (!kept) return false;
    const isSameBoard = board && kept.board ? sameBoard(board, kept.board) : board === kept.board;
    const isSameSimulation = simulated?.origin.label === kept.simulated?.origin.label;
    return !isSameBoard || !isSameSimulation || describeMask(workbench.mask) !== describeMask(kept.record.mask);
  }

  function close(): void {
    saving.cancel();
    draft = null;
  }

  async function save(chosen: NonNullable<typeof draft>): Promise<void> {
    const { entry, kept } = chosen;
    await saving.run(async () => {
      if (!kept) await call('archive.add', { ...entry, ...labels });
      else if (replace && isKeptOtherwise(chosen)) {
        const { network } = kept.measurement;
        const measurement = { ...kept.measurement, network: withOrigin(network, { time: kept.record.time }) };
        const attachments = { ...kept.attachments, ...entry.attachments };
        await call('archive.add', { ...entry, ...labels, measurement, attachments });
        await call('archive.move', { ids: [kept.id], to: 'bin' });
      } else await call('archive.relabel', { ids: [kept.id], changes: labels });
      const { network } = entry.measurement;
      const stated = Date.parse(kept?.record.time ?? network.origin.time ?? '');
      nameOnBench((other) => other === network, labels.label, new Date(stated || Date.now()).toISOString());
      workbench.notify('Saved to the archive.');
      draft = null;
    });
  }

  onMount(() => registerCommand('archive.save', open));
</script>

{#if draft}
  {@const { entry, kept } = draft}
  <Dialog title="Save to the archive" onclose={close}>
    <form id="save-to-archive" class="stack" onsubmit={(event) => (event.preventDefault(), save({ entry, kept }))}>
      <p>
        “{entry.measurement.network.origin.label}”
        {kept ? 'is in the archive already. Label it to find it again.' : `will be kept with ${companyOf(entry)}.`}
      </p>
      <LabelFields {labels} onchange={(changes) => (labels = { ...labels, ...changes })} />
      {#if isKeptOtherwise(draft)}
        <label class="row">
          <input type="checkbox" bind:checked={replace} />
          Keep it with {companyOf(entry)} as they are now. The earlier entry goes to the bin.
        </label>
      {/if}
      <JobStatus job={saving} label="Saving" />
    </form>
    {#snippet footer()}
      <button onclick={close}>Cancel</button>
      <button class="primary" form="save-to-archive" disabled={saving.running}>Save</button>
    {/snippet}
  </Dialog>
{/if}
