<!-- @component A scene's traces. While heavy ones move they are drawn roughly, and properly once they rest. -->
<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import type { Scene } from '../../shared/chart/scene.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { isHeavy, paintLines } from './paint-lines.ts';

  interface Props {
    scene: Scene;
    width: number;
    height: number;
    /** Changes when the user zooms or pans. */
    viewKey: string;
  }

  let { scene, width, height, viewKey }: Props = $props();

  const REST_MS = 150;
  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
  const scheme = $derived(preferences.theme !== 'system' ? preferences.theme : systemIsDark.current ? 'dark' : 'light');
  const scale = $derived(devicePixelRatio.current ?? 1);
  let paintedKey: string | undefined;

  function paint(canvas: HTMLCanvasElement): () => void {
    const [across, down] = [Math.round(width * scale), Math.round(height * scale)];
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    const rough = (paintedKey ?? viewKey) !== viewKey && isHeavy(scene);
    paintedKey = viewKey;
    paintLines(canvas, scene, scheme, scale, rough);
    const timer = rough ? setTimeout(() => paintLines(canvas, scene, scheme, scale, false), REST_MS) : undefined;
    return () => clearTimeout(timer);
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
