<!-- @component Lets the user pick from the traces of a parametric or multi-port file. -->
<script lang="ts">
  import { minIndex } from 'd3-array';
  import { formatFrequency } from '#rf/frequency.ts';
  import { decibels, s21, type Network } from '#rf/network.ts';
  import { renormalise } from '#rf/renormalise.ts';
  import { fixed } from '#analysis/wording/numbers.ts';
  import Chart from '../charts/Chart.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { scrolls } from '../controls/scrolls.ts';

  interface Props {
    fileName: string;
    choices: readonly Network[];
    onanswer: (chosen?: readonly Network[]) => void;
  }

  let { fileName, choices, onanswer }: Props = $props();
  const id = $props.id();

  let picked = $state([0]);

  const rows = $derived(
    choices.map((choice) => {
      const network = renormalise(choice);
      const db = decibels(network.s[0] ?? s21(network)!);
      const lowest = minIndex(db);
      const name = choice.origin.label.replace(fileName, '').replace(/^:? */, '');
      return {
        network,
        name: choice.ports > 1 ? `${name} ${network.s[0] ? 'S11' : 'S21'}` : name || fileName,
        dip: `${fixed(db[lowest], 1)} dB at ${formatFrequency(network.hz[lowest])}`,
      };
    }),
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onanswer(choices.filter((_, index) => picked.includes(index)));
  }
</script>

<Dialog title="Choose traces from {fileName}" width="76rem" onclose={() => onanswer()}>
  <div class="sides">
    <form {id} onsubmit={submit} {@attach scrolls}>
      <table>
        <thead><tr><th scope="col">Trace</th><th scope="col" class="number">Deepest dip</th></tr></thead>
        <tbody>
          {#each rows as { name, dip }, index (index)}
            <tr>
              <td><label class="row"><input type="checkbox" value={index} bind:group={picked} /> {name}</label></td>
              <td class="number muted">{dip}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </form>
    <div>
      <Chart
        kind={choices.some(({ s }) => s[0]) ? 's11' : 's21'}
        traces={picked.map((index) => ({ network: rows[index].network, label: rows[index].name }))}
        empty="Tick a trace to see it."
      />
    </div>
  </div>
  {#snippet footer()}
    <button type="button" onclick={() => (picked = picked.length === rows.length ? [] : [...rows.keys()])}>
      {picked.length === rows.length ? 'Select none' : 'Select all'}
    </button>
    <span class="grow muted small">{picked.length} of {rows.length} chosen</span>
    <button type="button" onclick={() => onanswer()}>Cancel</button>
    <button class="primary" form={id} disabled={picked.length === 0}>Open</button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template: 27rem / minmax(0, 4fr) minmax(0, 5fr);
    gap: 1rem;
  }

  form {
    overflow: auto;
  }

  label {
    overflow-wrap: anywhere;
  }
</style>
