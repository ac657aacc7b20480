<!-- @component k or Qe against a gap, with the gaps that were read from it. -->
<script lang="ts">
  import { extent } from 'd3-array';
  import { scaleLinear, scaleLog } from 'd3-scale';
  import { curveMonotoneX, line } from 'd3-shape';
  import type { GapCurve, GapPoint } from '#design/synthesis/gap-curve.ts';
  import type { GapChoice } from '#design/synthesis/join.ts';

  let { quantity, curve, gaps }: { quantity: 'Qe' | 'k'; curve: GapCurve; gaps: readonly GapChoice[] } = $props();

  const [WIDTH, HEIGHT] = [330, 165];
  const PLOT = { left: 52, right: WIDTH - 10, top: 8, bottom: HEIGHT - 34 };

  const chosen = $derived(gaps.filter((gap) => gap.quantity === quantity));
  const points = $derived([...curve, ...chosen.map((gap) => gap.given)]);
  const x = $derived(
    scaleLinear([0, Math.max(...points.map((point) => point.gapMm))], [PLOT.left, PLOT.right]).nice(5),
  );
  const [least, most] = $derived(extent(points, (point) => point.value) as [number, number]);
  const y = $derived(scaleLog([least / 1.3, most * 1.3], [PLOT.bottom, PLOT.top]));
  const yTicks = $derived(y.ticks().filter((tick) => most < 4 * least || /^[125]e/.test(tick.toExponential())));
  const path = $derived(
    line<GapPoint>(
      (point) => x(point.gapMm),
      (point) => y(point.value),
    ).curve(curveMonotoneX)(curve),
  );
</script>

<svg viewBox="0 0 {WIDTH} {HEIGHT}" width={WIDTH} role="img" aria-label="{quantity} against the gap">
  {#each x.ticks(5) as tick (tick)}
    <path class="grid" d="M{x(tick)} {PLOT.top}V{PLOT.bottom}" />
    <text x={x(tick)} y={PLOT.bottom + 10}>{tick}</text>
  {/each}
  {#each yTicks as tick (tick)}
    <path class="grid" d="M{PLOT.left} {y(tick)}H{PLOT.right}" />
    <text class="end" x={PLOT.left - 5} y={y(tick)}>{Number(tick.toPrecision(1))}</text>
  {/each}
  <text x={(PLOT.left + PLOT.right) / 2} y={HEIGHT - 8}>
    {quantity === 'k' ? 'Gap between hairpins' : 'Feed gap'} (mm)
  </text>
  <text transform="translate(7 {(PLOT.top + PLOT.bottom) / 2}) rotate(-90)">{quantity}</text>
  <path class="curve" d={path} />
  {#each curve as { gapMm, value }, index (index)}<circle class="point" cx={x(gapMm)} cy={y(value)} r="2" />{/each}
  {#each chosen as { name, given, reached } (name)}
    <circle class="chosen" class:missed={!reached} cx={x(given.gapMm)} cy={y(given.value)} r="4.5">
      <title>{name}</title>
    </circle>
  {/each}
</svg>

<style>
  svg {
    max-width: 100%;
  }

  text {
    fill: var(--text-muted);
    font-size: 11px;
    text-anchor: middle;
    dominant-baseline: central;
  }

  .end {
    text-anchor: end;
  }

  .grid {
    stroke: var(--border);
  }

  .curve {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.5;
  }

  .point {
    fill: var(--accent);
  }

  .chosen {
    fill: none;
    stroke: var(--text);
    stroke-width: 1.5;
  }

  .missed {
    stroke: var(--fail);
  }
</style>
