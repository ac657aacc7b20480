<script lang="ts">
  import type { Progress } from '#base/jobs/job-control.ts';

  /** Without `progress` the bar only shows that work goes on. */
  let { label, progress, oncancel }: { label: string; progress?: Progress | null; oncancel?: () => void } = $props();

  const timeLeft = (seconds: number): string =>
    seconds < 90 ? `${Math.ceil(seconds)} s left` : `${Math.round(seconds / 60)} min left`;
</script>

<div class="row">
  <div class="grow">
    <div class="row small muted">
      <span class="grow truncate">{progress?.message || label}</span>
      {#if progress?.secondsLeft !== undefined}<span>{timeLeft(progress.secondsLeft)}</span>{/if}
    </div>
    {#if progress}
      <progress aria-label={label} value={progress.fraction}></progress>
    {:else}
      <progress aria-label={label}></progress>
    {/if}
  </div>
  {#if oncancel}<button class="small" type="button" onclick={oncancel}>Cancel</button>{/if}
</div>

<style>
  progress {
    display: block;
    width: 100%;
    height: 0.7rem;
  }
</style>
