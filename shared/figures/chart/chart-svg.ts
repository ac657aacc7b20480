import { escapeMarkup } from '#base/escape-markup.ts';
import { axisTitle } from './chart-kinds.ts';
import { chartScene, markerMarks, markersOn } from './chart-scene.ts';
import { drawnTraces, type ChartSpec } from './chart-spec.ts';
import { legendEntries } from './legend.ts';
import { PAPER } from './palette.ts';
import { box, pathOf, segment } from './polyline.ts';
import { positionText, readingAt } from './readings.ts';
import type { Mark, Surface } from './scene.ts';

const EM = 13;
const ROW = 1.45 * EM;
/** A generous mean width of a letter, since there is no font here to measure. */
const LETTER = 0.55 * EM;

const PAGE_ATTRIBUTES = {
  xmlns: 'http://www.w3.org/2000/svg',
  role: 'img',
  'font-family': 'Helvetica, Arial, sans-serif',
  'font-size': EM,
  'stroke-linejoin': 'round',
};

const escapeXml = (text: string): string => escapeMarkup(text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' '));

function element(name: string, attributes: Record<string, string | number | false | undefined>, body = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false && value !== '')
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(`${value}`)}"`);
  return `<${name}${written.join('')}${body ? `>${body}</${name}>` : '/>'}`;
}

function markSvg(mark: Mark): string {
  if ('d' in mark) {
    const { d, fill = 'none', stroke, width, dash, opacity } = mark;
    return element('path', { d, fill, stroke, 'stroke-width': width, 'stroke-dasharray': dash?.join(' '), opacity });
  }
  const { text, x, y, fill, anchor, turned, bold } = mark;
  const transform = turned && `rotate(-90 ${x.toFixed(1)} ${y.toFixed(1)})`;
  const attributes = { x, y: y + 0.35 * EM, fill, 'text-anchor': anchor, 'font-weight': bold && 'bold', transform };
  return element('text', attributes, escapeXml(text));
}

const shortened = (text: string, width: number): string =>
  text.length * LETTER <= width ? text : `${[...text].slice(0, Math.max(1, width / LETTER - 1)).join('')}…`;

/** The legend under the chart. With markers it is a table: a row for each trace, a column for each marker. */
function legendMarks(spec: ChartSpec, width: number, top: number): { marks: Mark[]; bottom: number } {
  const [entries, traces, markers] = [legendEntries(spec, PAPER), drawnTraces(spec), markersOn(spec)];
  const [left, fill] = [1.5 * EM, PAPER.text];
  const marks: Mark[] = [];
  const addEntry = ({ label, pen }: (typeof entries)[number], x: number, y: number, room: number): void => {
    const d = pen.fill ? box(x, y - 5, x + 30, y + 5) : segment(x, y, x + 30, y);
    marks.push({ d, ...pen }, { text: shortened(label, room - 40), x: x + 36, y, fill });
  };
  const entryWidth = (label: string): number => 36 + label.length * LETTER + EM;
  let y = top + 0.8 * ROW;
  if (markers.length === 0) {
    let x = left;
    for (const entry of entries) {
      if (x > left && x + entryWidth(entry.label) > width) [x, y] = [left, y + ROW];
      addEntry(entry, x, y, width - x);
      x += entryWidth(entry.label);
    }
    return { marks, bottom: y + ROW };
  }
  const labelRoom = Math.min(0.55 * width, Math.max(0, ...entries.map(({ label }) => entryWidth(label))));
  const column = 9.5 * EM;
  const perBlock = Math.max(1, Math.floor((width - left - labelRoom - EM) / column));
  for (let first = 0; first < markers.length; first += perBlock) {
    const rows = first === 0 ? entries : entries.slice(0, traces.length);
    rows.forEach((entry, row) => addEntry(entry, left, y + (row + 1) * ROW, labelRoom));
    markers.slice(first, first + perBlock).forEach(({ id, x }, index) => {
      const cell = { x: left + labelRoom + (index + 1) * column, fill, anchor: 'end' as const };
      marks.push({ ...cell, y, text: `${id}: ${positionText(x, spec).split(',')[0]}`, bold: true });
      traces.forEach(({ network }, row) =>
        marks.push({ ...cell, y: y + (row + 1) * ROW, text: readingAt(network, x, spec).value }),
      );
    });
    y += (rows.length + 1.3) * ROW;
  }
  return { marks, bottom: y - ROW / 2 };
}

/** A self-contained SVG for a white page. `height` is the chart's own; the legend and marker table add to it. */
export function chartSvg(spec: ChartSpec & { readonly width?: number; readonly height?: number }): string {
  const { width = 760, height = spec.kind === 'smith' ? 520 : 420 } = spec;
  const surface = { width, height, em: EM, palette: PAPER };
  const scene = chartScene(spec, surface);
  const legend = legendMarks(spec, width, height);
  const total = Math.ceil(legend.bottom);
  const { plot } = scene;
  const draw = (marks: readonly Mark[]): string => marks.map(markSvg).join('\n');
  const lines = scene.lines.map(({ points, ...pen }) => ({ d: pathOf(points), ...pen }));
  return element(
    'svg',
    {
      ...PAGE_ATTRIBUTES,
      width,
      height: total,
      viewBox: `0 0 ${width} ${total}`,
      'aria-label': `${spec.kind === 'smith' ? 'Smith chart' : axisTitle(spec.kind)} of ${drawnTraces(spec)
        .map(({ label }) => label)
        .join(', ')}`,
    },
    [
      element('rect', { width, height: total, fill: PAPER.background }),
      // A nested viewport clips without needing an id, so several charts can share a page.
      element(
        'svg',
        { ...plot, viewBox: `${plot.x} ${plot.y} ${plot.width} ${plot.height}` },
        draw([...scene.backdrop, ...lines]),
      ),
      draw(scene.labels),
      draw(markerMarks(scene, markersOn(spec), surface)),
      draw(legend.marks),
    ].join('\n'),
  );
}

/** Any drawing made of marks, as a self-contained SVG for a white page. */
export function drawingSvg(label: string, draw: (surface: Surface) => readonly Mark[], heightEm: number): string {
  const [width, height] = [760, Math.round(heightEm * EM)];
  return element(
    'svg',
    { ...PAGE_ATTRIBUTES, width, height, viewBox: `0 0 ${width} ${height}`, 'aria-label': label },
    draw({ width, height, em: EM, palette: PAPER }).map(markSvg).join('\n'),
  );
}
