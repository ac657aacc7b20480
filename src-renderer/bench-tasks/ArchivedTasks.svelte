<!-- @component The results that were kept with an archive entry. -->
<script lang="ts">
  import type { Attachments } from '#archive/entry.ts';
  import { readTaskAttachments } from '#archive/task-attachments.ts';
  import { messageOf } from '#base/user-error.ts';
  import { taskSummaries } from '#figures/bench-tasks/task-summaries.ts';
  import TaskResult from './TaskResult.svelte';

  let { attachments }: { attachments: Attachments } = $props();

  const { summaries, problem } = $derived.by(() => {
    try {
      return { summaries: taskSummaries(readTaskAttachments(attachments)), problem: '' };
    } catch (error) {
      return { summaries: [], problem: messageOf(error) };
    }
  });
</script>

{#if problem}<p class="note fail" role="alert">{problem}</p>{/if}
{#each summaries as summary (summary.title)}
  <h3>{summary.title}</h3>
  <TaskResult {summary} />
{/each}
