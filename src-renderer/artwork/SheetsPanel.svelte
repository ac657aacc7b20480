<!-- @component What is unclear about the artwork, and the role of each of its files or layers. -->
<script lang="ts">
  import { grownBox, pageBox, pageTransform } from '#board/drawing/page.ts';
  import { shapePath } from '#board/drawing/shape-path.ts';
  import { shapeBounds } from '#board/geometry/shape.ts';
  import {
    DRAWING_UNITS,
    ROLES,
    type DrawingUnit,
    type ImportQuestion,
    type ImportResult,
    type Role,
    type SheetSummary,
  } from '#board/import/import-request.ts';
  import Panel from '../controls/Panel.svelte';
  import type { ArtworkImport } from './artwork-import.svelte.ts';

  let { artwork, result }: { artwork: ArtworkImport; result: ImportResult } = $props();

  const LABEL_LETTERS = 24;
  const THUMBNAIL_STEPS = 150;
  const isSetAside = ({ role, basis }: SheetSummary): boolean =>
    role === 'none' && basis !== 'chosen' && basis !== 'guessed';
  const used = $derived(
    result.sheets
      .filter((sheet) => !isSetAside(sheet))
      .toSorted((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role)),
  );
  const setAside = $derived(result.sheets.filter(isSetAside));

  /** Names differ at their ends, so what the used ones start with alike is left out. */
  const stem = $derived.by(() => {
    const [first = '', ...others] = used.map(({ name }) => name);
    const stems = [...first.matchAll(/[-_/: ]/g)].map(({ index }) => first.slice(0, index + 1));
    return stems.findLast((start) => others.length > 0 && others.every((name) => name.startsWith(start))) ?? '';
  });

  const isOneSided = $derived.by(() => {
    const copper = result.sheets.filter(({ role, shape }) => /^(top|bottom|inner\d)$/.test(role) && shape.length > 0);
    return result.board !== null && copper.length === 1 && copper[0].role === 'top';
  });

  /** Paths differ at their ends. */
  const labelOf = (option: string): string =>
    option.length > LABEL_LETTERS ? `…${option.slice(1 - LABEL_LETTERS)}` : option;

  const setRole = (sheet: string, role: string): void => void artwork.choose({ roles: { [sheet]: role as Role } });

  function answer({ about, sheet }: ImportQuestion, option: string): void {
    if (about === 'role') setRole(sheet!, option);
    else void artwork.choose(about === 'unit' ? { unit: option as DrawingUnit } : { source: option });
  }
</script>

{#snippet row({ name, role, basis, shape }: SheetSummary)}
  <div class="row sheet small">
    <span class="thumbnail">
      {#if shape.length > 0}
        {@const box = pageBox('upright', shapeBounds(shape))}
        {@const size = Math.max(box.width, box.height)}
        {@const { x, y, width, height } = grownBox(box, size / 40)}
        <svg viewBox="{x} {y} {width} {height}" aria-hidden="true">
          <path transform={pageTransform('upright')} d={shapePath(shape, { toleranceMm: size / THUMBNAIL_STEPS })} />
        </svg>
      {/if}
    </span>
    <span class="grow name" title={name}>
      {name.startsWith(stem) ? name.slice(stem.length) : name}
      {#if basis === 'guessed'}<span class="badge warn">guessed</span>{/if}
    </span>
    <select
      aria-label="Role of {name}"
      value={artwork.choices.roles?.[name] ?? role}
      onchange={({ currentTarget }) => setRole(name, currentTarget.value)}
    >
      {#each ROLES as option (option)}<option>{option}</option>{/each}
    </select>
  </div>
{/snippet}

{#if result.questions.length > 0}
  <Panel title="Questions">
    {#each result.questions as question, index (index)}
      <div
        class="stack note"
        class:warn={question.taken}
        class:fail={!question.taken}
        role="group"
        aria-label={question.text}
      >
        <p>{question.text}</p>
        <div class="row">
          <select
            class="grow answer"
            aria-label="Answer"
            value={question.taken ?? ''}
            onchange={({ currentTarget }) => answer(question, currentTarget.value)}
          >
            {#if !question.taken}<option value="">Choose…</option>{/if}
            {#each question.options as option (option)}<option value={option}>
                {labelOf(option)}
              </option>{/each}
          </select>
          {#if question.taken}<button class="small" onclick={() => answer(question, question.taken!)}>
              Keep
            </button>{/if}
        </div>
      </div>
    {/each}
  </Panel>
{/if}
<Panel title="Layers">
  {#if artwork.choices.unit}
    <label class="row small">
      <span class="grow">Drawn in</span>
      <select
        value={artwork.choices.unit}
        onchange={({ currentTarget }) => artwork.choose({ unit: currentTarget.value as DrawingUnit })}
      >
        {#each DRAWING_UNITS as unit (unit)}<option>{unit}</option>{/each}
      </select>
    </label>
  {/if}
  {#each used as sheet (sheet.name)}{@render row(sheet)}{/each}
  {#if isOneSided}
    <label class="row small">
      <input
        type="checkbox"
        checked={(result.board?.pcb.layers[1]?.copper.length ?? 0) > 0}
        onchange={({ currentTarget }) => artwork.choose({ ground: currentTarget.checked ? 'plane' : 'none' })}
      />
      A full ground plane lies under it
    </label>
  {/if}
  {#if setAside.length + result.ignored.length > 0}
    <details class="small">
      <summary class="muted">{setAside.length + result.ignored.length} not used</summary>
      {#each setAside as sheet (sheet.name)}{@render row(sheet)}{/each}
      {#each result.ignored as name, index (index)}<p class="muted name">{name}</p>{/each}
    </details>
  {/if}
</Panel>

<style>
  select {
    --control-height: 24px;
    flex: none;
    padding: 0 0.1rem;
  }

  .sheet,
  .note {
    gap: 0.35rem;
  }

  .name {
    overflow-wrap: anywhere;
  }

  .thumbnail {
    flex: none;
    width: 3.2rem;
    height: 2.1rem;
  }

  svg {
    width: 100%;
    height: 100%;
    fill: var(--text-muted);
  }

  path {
    stroke: var(--text-muted);
    stroke-width: 0.4;
    vector-effect: non-scaling-stroke;
  }

  .answer {
    flex: 1;
  }

  .note :is(select, button) {
    color: var(--text);
  }
</style>
