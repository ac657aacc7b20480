<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import type { Scene } from '#figures/chart/scene.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { paintLines } from './paint-lines.ts';

  let { scene, width, height, rough }: { scene: Scene; width: number; height: number; rough: boolean } = $props();

  /** A rough picture is stretched beyond this width, so that a large screen costs no more than a small one. */
  const ROUGH_PIXELS = 1100;
  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
  const scheme = $derived(preferences.theme !== 'system' ? preferences.theme : systemIsDark.current ? 'dark' : 'light');
  const scale = $derived(Math.min(devicePixelRatio.current ?? 1, rough ? ROUGH_PIXELS / width : Infinity));

  function paint(canvas: HTMLCanvasElement): void {
    const [across, down] = [width, height].map((length) => Math.max(1, Math.round(length * scale)));
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    paintLines(canvas, scene, scheme, scale, rough);
  }
</script>

<canvas aria-hidden="true" style:width="{width}px" style:height="{height}px" {@attach paint}></canvas>

<style>
  canvas {
    position: absolute;
    inset: 0;
    pointer-events: none;
  }
</style>
