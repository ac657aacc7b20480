<!-- @component What this is, and three ways to go on. It leaves once one of them is taken. -->
<script lang="ts">
  import { instruments } from '../instruments/instruments.svelte.ts';
  import { chooseAndOpen } from '../shell/file-actions.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const wasExample = workbench.boardUse === 'example';
  const close = (): void => void (preferences.showWelcome = false);

  $effect(() => {
    if (wasExample && workbench.boardUse !== 'example') close();
  });

  function connect(): void {
    const analyser = instruments.state.ports.find(({ kind }) => kind === 'analyser');
    if (!analyser) {
      const message =
        'No analyser was found. Plug one in by USB and switch it on, or choose its port under Instrument.';
      return workbench.notify(message, { untilSweep: true });
    }
    instruments.port = analyser.port;
    void instruments.connect();
  }
</script>

<section class="row" aria-label="Welcome">
  <p class="grow">
    See how a board’s sweep differs from its simulation, and why.
    {#if workbench.boardUse === 'example'}This one is virtual.{/if}
  </p>
  <button class="small" onclick={connect}>Connect an analyser</button>
  <button
    class="small"
    title="A sweep, your own simulation, or a board’s artwork"
    onclick={() => chooseAndOpen().catch(workbench.reportError)}
  >
    Open your files…
  </button>
  <button class="small" onclick={() => (workbench.screen = 'design')}>Design a board</button>
  <button class="quiet small" aria-label="Close the welcome" onclick={close}>✕</button>
</section>

<style>
  section {
    flex: none;
    gap: 0.4rem;
    padding: 0.3rem 0.45rem 0.3rem 0.85rem;
    border-bottom: 1px solid var(--border);
    background: var(--accent-soft);
  }
</style>
