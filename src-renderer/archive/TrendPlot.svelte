<!-- @component One figure of several entries against the time of each sweep. -->
<script lang="ts">
  import { extent } from 'd3-array';
  import { scaleLinear, scaleTime } from 'd3-scale';
  import { localTime } from '#archive/search-entries.ts';
  import type { Figure } from '#archive/spread.ts';
  import type { EntrySummary } from '#archive/summary.ts';
  import { FIGURE_NAMES, FIGURES } from './figures.ts';

  interface Props {
    title: string;
    entries: readonly EntrySummary[];
    /** Joins the points, as those of one board are, and rings this entry's. */
    currentId?: string;
  }

  let { title, entries, currentId }: Props = $props();
  const [WIDTH, HEIGHT, LEFT, BOTTOM, MARGIN] = [380, 130, 48, 22, 10];
  let figure = $state<Figure>('resonanceHz');

  const points = $derived(
    entries
      .flatMap(({ id, time, outcome, [figure]: value }) =>
        value === null || outcome === 'uncorrected'
          ? []
          : { id, ms: Date.parse(time), value: value / FIGURES[figure].perUnit, pass: outcome === 'pass' },
      )
      .sort((a, b) => a.ms - b.ms),
  );
  function padded(values: number[], least: number): [number, number] {
    const [low = 0, high = 0] = extent(values);
    const pad = Math.max(least, 0.06 * (high - low));
    return [low - pad, high + pad];
  }
  const x = $derived(
    scaleTime(
      padded(
        points.map(({ ms }) => ms),
        1000,
      ),
      [LEFT, WIDTH - 3.5 * MARGIN],
    ),
  );
  const y = $derived(
    scaleLinear(
      padded(
        points.map(({ value }) => value),
        0.2,
      ),
      [HEIGHT - BOTTOM, MARGIN],
    ).nice(4),
  );
  const ticks = $derived(x.ticks(3));
  const tickText = (time: Date): string => {
    const [date, clock] = localTime(time.toISOString()).split(' ');
    if (clock === '00:00') return date;
    return ticks.some((tick) => tick.getSeconds() > 0) ? time.toTimeString().slice(0, 8) : clock;
  };
  const at = ({ ms, value }: (typeof points)[number]): string => `${x(ms).toFixed(1)} ${y(value).toFixed(1)}`;
  // One path for each kind of mark stays quick with thousands of points.
  const marks = (pass: boolean, shape: string): string =>
    points.flatMap((point) => (point.pass === pass ? `M${at(point)}${shape}` : [])).join('');
  const current = $derived(points.find(({ id }) => id === currentId));
</script>

<div class="row">
  <h3 class="grow truncate">{title}</h3>
  <select aria-label="Figure to plot" bind:value={figure}>
    {#each FIGURE_NAMES as name (name)}<option value={name}>{FIGURES[name].title}, {FIGURES[name].unit}</option>{/each}
  </select>
</div>
{#if points.length === 0}
  <p class="muted">No corrected sweep among these has this figure.</p>
{:else}
  <svg
    viewBox="0 0 {WIDTH} {HEIGHT}"
    role="img"
    aria-label="{FIGURES[figure].title} of {points.length} sweeps against time"
  >
    {#each y.ticks(4) as value (value)}
      <line x1={LEFT} x2={WIDTH - MARGIN} y1={y(value)} y2={y(value)} />
      <text x={LEFT - 6} y={y(value) + 4} text-anchor="end">{value}</text>
    {/each}
    {#each ticks as time (+time)}
      <text x={x(time)} y={HEIGHT - 5} text-anchor="middle">{tickText(time)}</text>
    {/each}
    {#if currentId}<path class="join" d="M{points.map(at).join('L')}" />{/if}
    <path class="passed" d={marks(true, 'h0')} />
    <path class="failed" d={marks(false, 'm-3 -3l6 6m0 -6l-6 6')} />
    {#if current}<circle cx={x(current.ms)} cy={y(current.value)} r="7" />{/if}
  </svg>
  <p class="small muted">A dot passed its limits, and a cross did not.</p>
{/if}

<style>
  svg {
    flex: none;
    fill: none;
    stroke-linecap: round;
  }

  line {
    stroke: var(--border);
  }

  text {
    fill: var(--text-muted);
    font-size: 11.5px;
  }

  .join {
    stroke: var(--border-strong);
  }

  .passed {
    stroke: var(--pass);
    stroke-width: 7;
  }

  .failed {
    stroke: var(--fail);
    stroke-width: 1.6;
  }

  circle {
    stroke: var(--accent);
    stroke-width: 1.5;
  }
</style>
