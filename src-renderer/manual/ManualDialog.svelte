<!-- @component The pages of docs/, which are built into the app so that they need no network. -->
<script lang="ts">
  import { tick } from 'svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import { MANUAL_PAGES, pageHtml, type ManualPage } from './pages.ts';

  let { onclose }: { onclose: () => void } = $props();

  const named = (name: string): ManualPage | undefined => MANUAL_PAGES.find((one) => one.name === name);
  let page = $state.raw(named('measuring') ?? MANUAL_PAGES[0]);
  let search = $state('');
  let article: HTMLElement;

  const wanted = $derived(search.trim().toLowerCase());
  const listed = $derived(MANUAL_PAGES.filter(({ text }) => text.toLowerCase().includes(wanted)));

  async function show(next: ManualPage, anchor?: string): Promise<void> {
    page = next;
    await tick();
    article.scrollTop = 0;
    const isTarget = (part: HTMLElement): boolean =>
      anchor ? part.dataset.anchor === anchor : wanted !== '' && part.innerText.toLowerCase().includes(wanted);
    [...article.querySelectorAll<HTMLElement>('[data-anchor], p, li, tr')].find(isTarget)?.scrollIntoView();
  }

  function followLinks(element: HTMLElement): void {
    element.onclick = (event) => {
      const href = (event.target as HTMLElement).closest('a')?.getAttribute('href');
      if (!href) return;
      event.preventDefault();
      const [file, anchor] = href.split('#');
      void show(named(file.replace('.md', '')) ?? page, anchor);
    };
  }
</script>

<Dialog title="Manual" width="82rem" {onclose}>
  <div class="manual">
    <nav aria-label="Pages" {@attach scrolls}>
      <input type="search" aria-label="Search the manual" placeholder="Search" bind:value={search} />
      {#each listed as one (one.name)}
        <button class="quiet" aria-pressed={one === page} onclick={() => show(one)}>{one.title}</button>
      {:else}
        <p class="small muted">No page has these words.</p>
      {/each}
    </nav>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <article bind:this={article} tabindex="0" aria-label={page.title} {@attach followLinks}>
      <!-- eslint-disable-next-line svelte/no-at-html-tags -- Our own pages, with any markup in them escaped. -->
      {@html pageHtml(page)}
    </article>
  </div>
</Dialog>

<style>
  .manual {
    display: grid;
    grid-template: minmax(0, 1fr) / 17rem minmax(0, 1fr);
    gap: 1.5rem;
    height: 78vh;
  }

  nav {
    display: flex;
    flex-direction: column;
    gap: 0.1rem;
    padding: 3px;
    overflow-y: auto;
  }

  nav input {
    margin-bottom: 0.4rem;
  }

  nav button {
    justify-content: start;
    text-align: left;
    white-space: normal;
  }

  article {
    padding-right: 1rem;
    overflow-y: auto;
    line-height: 1.5;
  }

  article :global {
    > * {
      margin: 0 0 0.8rem;
    }

    h3 {
      font-size: 1.5rem;
    }

    h4 {
      margin-top: 1.5rem;
      font-size: var(--text-large);
    }

    h5 {
      font-size: 1rem;
    }

    pre {
      padding: 0.6rem 0.8rem;
      border-radius: var(--radius);
      background: var(--surface-raised);
      white-space: pre-wrap;
    }

    td {
      vertical-align: top;
    }
  }
</style>
