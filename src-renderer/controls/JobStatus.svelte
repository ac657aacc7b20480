<script lang="ts" generics="Update extends Progress">
  import type { Progress } from '#base/jobs/job-control.ts';
  import type { Job } from './job.svelte.ts';
  import ProgressBar from './ProgressBar.svelte';

  let { job, label }: { job: Job<Update>; label: string } = $props();
</script>

{#if job.running}
  <ProgressBar {label} progress={job.progress} oncancel={job.cancel} />
{:else if job.error}
  <p class="note fail" role="alert">{job.error}</p>
{/if}
