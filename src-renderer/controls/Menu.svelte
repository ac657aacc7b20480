<script lang="ts" module>
  export interface MenuItem {
    readonly label: string;
    readonly run: () => unknown;
    /** A shortcut or a date, at the right. */
    readonly hint?: string;
    readonly disabled?: boolean;
    readonly checked?: boolean;
  }

  export type MenuEntry = MenuItem | 'separator' | { readonly label: string; readonly items: readonly MenuItem[] };
</script>

<script lang="ts">
  import { tick, type Snippet } from 'svelte';

  interface Props {
    label: string;
    entries: readonly MenuEntry[];
    class?: string;
    /** The button's face, if not its label. */
    children?: Snippet;
  }

  let { label, entries, class: buttonClass, children }: Props = $props();
  const id = $props.id();
  let button: HTMLButtonElement;
  let popover: HTMLElement;
  let open = $state(false);

  const items = (): HTMLElement[] => [...popover.querySelectorAll('button')];

  async function ontoggle({ newState }: ToggleEvent): Promise<void> {
    open = newState === 'open';
    if (!open) return;
    await tick();
    const { left, bottom } = button.getBoundingClientRect();
    popover.style.top = `${bottom + 3}px`;
    popover.style.left = `${Math.max(4, Math.min(left, innerWidth - popover.offsetWidth - 8))}px`;
    popover.style.maxHeight = `${innerHeight - bottom - 12}px`;
    items()[0]?.focus();
  }

  function close(): void {
    popover.hidePopover();
    button.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Tab') return close();
    const all = items();
    const now = all.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: now + 1, ArrowUp: now - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    all.at(next % all.length)?.focus();
  }
</script>

{#snippet row({ label, run, hint, disabled, checked }: MenuItem)}
  <button
    class="quiet"
    tabindex="-1"
    role={checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
    aria-checked={checked}
    aria-disabled={disabled}
    onclick={() => disabled || (close(), run())}
  >
    <span class="tick" aria-hidden="true">{checked ? '✓' : ''}</span>
    <span class="grow truncate">{label}</span>
    {#if hint}<span class="muted small hint">{hint}</span>{/if}
  </button>
{/snippet}

<button
  bind:this={button}
  class={buttonClass}
  popovertarget={id}
  aria-haspopup="menu"
  aria-label={children ? label : undefined}
>
  {#if children}{@render children()}{:else}{label}{/if}
</button>
<div
  bind:this={popover}
  {id}
  popover="auto"
  role="menu"
  tabindex="-1"
  aria-label={label}
  class:open
  {ontoggle}
  {onkeydown}
>
  {#each open ? entries : [] as entry, index (index)}
    {#if entry === 'separator'}
      <hr />
    {:else if 'items' in entry}
      <div role="group" aria-label={entry.label}>
        <p class="muted small" aria-hidden="true">{entry.label}</p>
        {#each entry.items as item, place (place)}{@render row(item)}{/each}
      </div>
    {:else}
      {@render row(entry)}
    {/if}
  {/each}
</div>

<style>
  [popover] {
    inset: auto;
    min-width: 13rem;
    max-width: 30rem;
    margin: 0;
    padding: 0.3rem;
    border: 1px solid var(--border);
    border-radius: 6px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: 1rem;
  }

  [popover]:not(.open) {
    opacity: 0;
  }

  [popover] button {
    display: flex;
    width: 100%;
    text-align: left;
    outline-offset: -2px;
  }

  .tick {
    width: 0.8rem;
  }

  .hint {
    margin-left: 1.5rem;
  }

  p {
    padding: 0.2rem 0.45rem;
  }

  hr {
    margin: 0.3rem 0;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
