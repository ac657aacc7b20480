<!-- @component Previews a table and asks what its file leaves open. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { FREQUENCY_UNITS, type FrequencyUnit } from '#measurement/files/frequency-units.ts';
  import type { ReadOptions } from '#measurement/files/reading.ts';
  import { QUANTITY_LABELS } from '#measurement/files/table/column-roles.ts';
  import type { TableQuestion } from '#measurement/files/table/unclear-table.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { scrolls } from '../controls/scrolls.ts';

  interface Props {
    fileName: string;
    question: TableQuestion;
    /** The answers so far. */
    options: ReadOptions;
    onanswer: (options?: ReadOptions) => void;
  }

  let { fileName, question, options, onanswer }: Props = $props();
  const id = $props.id();

  let columns = $state(untrack(() => [...question.columns]));
  let unit = $state<FrequencyUnit | ''>('');
  let decimal = $state<'point' | 'comma' | ''>('');

  const parameters = $derived([
    ...new Set(['s11', 's21', 's12', 's22', ...question.columns.flatMap((word) => /^s\d\d/.exec(word) ?? [])]),
  ]);
  const missing = $derived.by(() => {
    if (question.asks === 'unit') return unit ? '' : 'Choose the unit.';
    if (question.asks === 'decimal') return decimal ? '' : 'Choose what the comma means.';
    if (!columns.includes('freq')) return 'Choose the frequency column.';
    const has = (...quantities: string[]): boolean =>
      quantities.every((quantity) => columns.some((word) => word.endsWith(`-${quantity}`)));
    const complete = [['db'], ['mag'], ['loss'], ['vswr'], ['complex'], ['re', 'im'], ['r', 'x'], ['z']].some((set) =>
      has(...set),
    );
    return complete ? '' : 'Choose a magnitude, or both parts of a complex value.';
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onanswer({
      ...options,
      ...(question.asks === 'columns' && { columns: columns.map((word) => word || 'skip') }),
      ...(unit && { unit }),
      ...(decimal && { decimal }),
    });
  }
</script>

<Dialog
  title="How should {fileName} be read?"
  width="{Math.max(40, 4 + 13.5 * question.names.length)}rem"
  onclose={() => onanswer()}
>
  <p>{question.cause}</p>
  <form {id} class="stack" onsubmit={submit}>
    {#if question.asks === 'unit'}
      <fieldset class="row choices">
        <legend>Frequencies are in</legend>
        {#each FREQUENCY_UNITS.filter((name) => name !== 'THz') as name (name)}
          <label><input type="radio" name="unit" value={name} bind:group={unit} /> {name}</label>
        {/each}
      </fieldset>
    {:else if question.asks === 'decimal'}
      <fieldset class="row choices">
        <legend>2,450 would mean</legend>
        <label><input type="radio" name="decimal" value="comma" bind:group={decimal} /> 2.45 (decimal comma)</label>
        <label><input type="radio" name="decimal" value="point" bind:group={decimal} /> 2450 (thousands)</label>
      </fieldset>
    {/if}
    <div class="preview" {@attach scrolls}>
      <table aria-label="The first rows">
        <thead>
          <tr>
            {#each question.names as name, index (index)}
              <th scope="col">
                <label class="stack heading">
                  {name || `Column ${index + 1}`}
                  {#if question.asks === 'columns'}
                    <select bind:value={columns[index]}>
                      <option value="">Choose…</option>
                      <option value="freq">Frequency</option>
                      <option value="var">Design variable</option>
                      <option value="skip">Skip</option>
                      {#each parameters as parameter (parameter)}
                        <optgroup label={parameter.toUpperCase()}>
                          {#each Object.entries(QUANTITY_LABELS) as [quantity, label] (quantity)}
                            {#if parameter[1] === parameter[2] || !['vswr', 'r', 'x', 'z', 'zdeg', 'zrad'].includes(quantity)}
                              <option value="{parameter}-{quantity}">{parameter.toUpperCase()} {label}</option>
                            {/if}
                          {/each}
                        </optgroup>
                      {/each}
                    </select>
                  {/if}
                </label>
              </th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each question.rows as row, line (line)}
            <tr>
              {#each row as cell, index (index)}<td>{cell}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </form>
  {#snippet footer()}
    <span class="grow muted small" role="status">{missing}</span>
    <button type="button" onclick={() => onanswer()}>Cancel</button>
    <button class="primary" form={id} disabled={missing !== ''}>Open</button>
  {/snippet}
</Dialog>

<style>
  .choices {
    gap: 1.2rem;
  }

  legend {
    float: left;
    padding: 0;
    font-weight: 600;
  }

  .preview {
    overflow-x: auto;
  }

  .heading {
    gap: 0.25rem;
    padding-bottom: 0.2rem;
  }

  select {
    width: 12.5rem;
  }

  th {
    vertical-align: bottom;
  }

  td {
    font-family: var(--font-mono);
    white-space: nowrap;
  }
</style>
