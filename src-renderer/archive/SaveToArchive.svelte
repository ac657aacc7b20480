<!-- @component Answers the "Save to archive" command: labels the judged trace, and keeps it if it is not kept yet. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { NO_LABELS, type Entry, type Labels, type NewEntry } from '#archive/entry.ts';
  import type { Network } from '#rf/network.ts';
  import { call } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { Job } from '../controls/job.svelte.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import { registerCommand } from '../shell/commands.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { fetchListing } from './archive.svelte.ts';
  import LabelFields from './LabelFields.svelte';
  import { sameSweep } from './same-sweep.ts';

  const saving = new Job();
  let draft = $state.raw<{ entry: NewEntry; keptId?: string } | null>(null);
  let labels = $state.raw<Labels>(NO_LABELS);

  /** A finished sweep was kept unasked, and must not be kept twice. */
  async function findKept(network: Network): Promise<Entry | undefined> {
    const { origin } = network;
    const { entries } = await fetchListing('entries');
    const candidates = entries.filter(({ time, name }) =>
      origin.time ? Date.parse(time) === Date.parse(origin.time) : name === origin.label,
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
      keptId: kept?.id,
    };
  }

  const companyOf = ({ board, simulated }: NewEntry): string =>
    new Intl.ListFormat('en-GB').format([
      ...(board ? [`the board ${board.name}`] : []),
      ...(simulated ? [`the simulation “${simulated.origin.label}”`] : []),
      'its limits',
    ]);

  function close(): void {
    saving.cancel();
    draft = null;
  }

  async function save({ entry, keptId }: NonNullable<typeof draft>): Promise<void> {
    await saving.run(async () => {
      if (keptId) await call('archive.relabel', { ids: [keptId], changes: labels });
      else await call('archive.add', { ...entry, ...labels });
      workbench.notify('Saved to the archive.');
      draft = null;
    });
  }

  onMount(() => registerCommand('archive.save', open));
</script>

{#if draft}
  {@const { entry, keptId } = draft}
  <Dialog title="Save to the archive" onclose={close}>
    <form id="save-to-archive" class="stack" onsubmit={(event) => (event.preventDefault(), save({ entry, keptId }))}>
      <p>
        “{entry.measurement.network.origin.label}”
        {keptId ? 'is in the archive already. Label it to find it again.' : `will be kept with ${companyOf(entry)}.`}
      </p>
      <LabelFields {labels} onchange={(changes) => (labels = { ...labels, ...changes })} />
      <JobStatus job={saving} label="Saving" />
    </form>
    {#snippet footer()}
      <button onclick={close}>Cancel</button>
      <button class="primary" form="save-to-archive" disabled={saving.running}>Save</button>
    {/snippet}
  </Dialog>
{/if}
