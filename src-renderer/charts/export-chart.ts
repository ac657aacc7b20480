import { chartCsv } from '#figures/chart/chart-csv.ts';
import type { ChartSpec } from '#figures/chart/chart-spec.ts';
import { chartSvg } from '#figures/chart/chart-svg.ts';
import { fileStem } from '#base/file-stem.ts';
import { saveFile } from '../backend/index.ts';

export const CHART_FORMATS = ['svg', 'png', 'csv'] as const;
type ChartFormat = (typeof CHART_FORMATS)[number];

/** About 3000 pixels across: over 400 dpi at a page's width. */
const PNG_SCALE = 4;

async function toPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}

export async function exportChart(spec: ChartSpec, name: string, format: ChartFormat): Promise<void> {
  const content = format === 'csv' ? chartCsv(spec) : format === 'svg' ? chartSvg(spec) : await toPng(chartSvg(spec));
  await saveFile(`${fileStem(name, 'chart')}-${spec.kind}.${format}`, content);
}
