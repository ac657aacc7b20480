<!-- @component A row's small curve. Every row has the same scale, with -10 dB drawn, so rows compare at a glance. -->
<script lang="ts">
  let { db }: { db: readonly number[] } = $props();

  const [WIDTH, HEIGHT, FLOOR_DB] = [96, 26, -30];
  const y = (value: number): number => 1 + (HEIGHT - 2) * Math.min(1, Math.max(0, value / FLOOR_DB));
  const points = $derived(
    db.map((value, step) => `${(step * WIDTH) / Math.max(1, db.length - 1)},${y(value)}`).join(' '),
  );
</script>

<svg viewBox="0 0 {WIDTH} {HEIGHT}" aria-hidden="true">
  <line x2={WIDTH} y1={y(-10)} y2={y(-10)} />
  <polyline {points} />
</svg>

<style>
  svg {
    display: block;
    width: 7.4rem;
    height: 2rem;
  }

  line {
    stroke: var(--border-strong);
    stroke-dasharray: 2 2;
  }

  polyline {
    fill: none;
    stroke: var(--accent);
    stroke-linejoin: round;
    stroke-width: 1.3;
  }
</style>
