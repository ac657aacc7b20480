<script lang="ts">
  import { axisTitle, CHART_KINDS, type ChartKind } from '#figures/chart/chart-kinds.ts';
  import { chartScene } from '#figures/chart/chart-scene.ts';
  import type { Range } from '#figures/chart/chart-spec.ts';
  import { SCREEN } from '#figures/chart/palette.ts';
  import { UserError } from '#base/user-error.ts';
  import Dialog from '../controls/Dialog.svelte';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { charts } from '../state/chart-state.svelte.ts';
  import { overlay } from '../state/overlay.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  interface Axis {
    readonly title: string;
    readonly kind: ChartKind;
    readonly name: 'x' | 'y';
    readonly range: Range;
  }

  const FREQUENCY = 'Frequency';

  function axesOf(kind: ChartKind): Axis[] {
    const { xRange, yRange } = chartScene(overlay.spec(kind), { width: 200, height: 200, em: 10, palette: SCREEN });
    const { against, name } = CHART_KINDS[kind];
    const x: Axis = {
      kind,
      name: 'x',
      range: xRange,
      title: against === 'frequency' ? FREQUENCY : `${name}, distance (m)`,
    };
    return kind === 'smith' ? [x] : [x, { kind, name: 'y', range: yRange, title: axisTitle(kind) }];
  }

  const axes = $derived(
    [charts.settings.main, charts.settings.second]
      .flatMap((kind) => (kind ? axesOf(kind) : []))
      .filter(({ title }, index, all) => all.findIndex((axis) => axis.title === title) === index),
  );

  function set({ kind, name }: Axis, range: Range | undefined): void {
    if (range && range[1] <= range[0]) throw new UserError('axis.order', 'Make "To" greater than "From".');
    charts.setView(kind, { ...charts.viewOf(kind), [name]: range });
  }
</script>

<Dialog title="Axes" width="28rem" {onclose}>
  {#each axes as axis (axis.title)}
    {@const [low, high] = axis.range}
    {@const Input = axis.title === FREQUENCY ? FrequencyInput : NumberInput}
    {@const shown = (value: number) => Number(value.toPrecision(axis.title === FREQUENCY ? 7 : 4))}
    {@const fitted = charts.viewOf(axis.kind)[axis.name] === undefined}
    <fieldset>
      <legend>{axis.title}</legend>
      <div class="axis">
        <Input label="From" value={shown(low)} onchange={(value: number) => set(axis, [value, high])} />
        <Input label="To" value={shown(high)} onchange={(value: number) => set(axis, [low, value])} />
        <label class="row">
          <input type="checkbox" checked={fitted} onchange={() => set(axis, fitted ? axis.range : undefined)} />Fit the
          data
        </label>
      </div>
    </fieldset>
  {/each}
  <p class="muted small">Fixed axes hold from sweep to sweep, and in exported charts.</p>
</Dialog>

<style>
  legend {
    padding: 0;
    font-weight: 600;
  }

  .axis {
    display: grid;
    grid-template-columns: 1fr 1fr auto;
    align-items: start;
    gap: var(--gap);
  }

  label {
    gap: 0.2rem;
    margin-top: 1.55rem;
  }
</style>
