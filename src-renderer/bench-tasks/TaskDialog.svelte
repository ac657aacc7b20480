<!-- @component A guided task: its steps on the left, and what they give on the right. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { TaskName, TaskResults } from '#analysis/task-results.ts';
  import { taskEntry } from '#archive/task-attachments.ts';
  import { taskSummaries } from '#figures/bench-tasks/task-summaries.ts';
  import type { Measurement } from '#measurement/calibration/measurement.ts';
  import { call } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { Job } from '../controls/job.svelte.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import TaskResult from './TaskResult.svelte';

  interface Props {
    title: string;
    name: TaskName;
    results: TaskResults;
    /** What the result rests on. The first is the archive entry's own sweep. */
    sweeps: readonly Measurement[];
    /** The work that gives the result. */
    job: Job;
    /** Shown until there is one. */
    waiting: string;
    onclose: () => void;
    children: Snippet;
    actions?: Snippet;
  }

  let { title, name, results, sweeps, job, waiting, onclose, children, actions }: Props = $props();
  const [summary] = $derived(taskSummaries(results));
  const saving = new Job();
  let saved = $state.raw<unknown>();

  async function archive(): Promise<void> {
    const result = results[name];
    await saving.run(async () => {
      await call('archive.add', taskEntry(name, results, sweeps, workbench.archiveContext(summary.virtual)));
      saved = result;
    });
  }
</script>

<Dialog {title} {onclose} width="88rem">
  <div class="columns">
    <ol class="stack steps">{@render children()}</ol>
    <div class="stack result" aria-busy={job.running}>
      {#if job.error}
        <p class="note fail" role="alert">{job.error}</p>
      {:else if summary}
        <TaskResult {summary} />
      {:else}
        <p class="muted waiting">{job.running ? 'Working…' : waiting}</p>
      {/if}
      <JobStatus job={saving} label="Saving" />
    </div>
  </div>
  {#snippet footer()}
    {@const isSaved = summary && saved === results[name]}
    <button disabled={!summary || isSaved || job.running || saving.running} onclick={archive}>
      {isSaved ? 'Saved to the archive' : 'Save to the archive'}
    </button>
    {@render actions?.()}
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 25rem minmax(0, 1fr);
    gap: 1.4rem;
    min-height: 30rem;
  }

  .steps {
    gap: 0.9rem;
    margin: 0;
    padding: 0;
    list-style: none;
    counter-reset: step;
  }

  .steps > :global(li) {
    display: flex;
    flex-direction: column;
    gap: 0.35rem;
  }

  .steps :global(h3::before) {
    content: counter(step) '. ';
    counter-increment: step;
  }

  .steps :global(.fields) {
    display: flex;
    align-items: flex-end;
    gap: var(--gap);
  }

  .steps :global(.fields > .field) {
    flex: 1;
  }

  .result[aria-busy='true'] > :global(section) {
    opacity: 0.5;
  }

  .waiting {
    margin: auto;
  }
</style>
