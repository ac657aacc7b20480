import { escapeMarkup } from '#base/escape-markup.ts';
import type { Point } from '#base/math/plane.ts';
import { drawnPcb, type Board } from '../filtenna/board.ts';
import { shapeBounds } from '../geometry/shape.ts';
import type { Pcb } from '../pcb/pcb.ts';
import { partMark, portMark } from './fitting-marks.ts';
import { grownBox, pageBox, pageOf, type Page } from './page.ts';
import { shapePath, viasPath } from './shape-path.ts';
import { extentOf, isShownAtFirst, painted, sheetsOf } from './sheets.ts';
import { viewTransform, type View } from './view.ts';

const COLOURS = { substrate: '#ece9dc', edge: '#8d8a7a', ink: '#333', port: '#0b62b0' };
/** The drawing's own units: a wide board is this many across, and a tall one half as many high. */
const SIZE = 600;
const EM = 12;
/** Fine enough for print. */
const TOLERANCE = 0.2;

/** Across the page, then down it. */
export function sizeText(page: Page, { outline }: Pcb): string {
  const { width, height } = pageBox(page, shapeBounds(outline));
  return `${Number(width.toFixed(1))} × ${Number(height.toFixed(1))} mm`;
}

/** The board from above and to scale, with its size, ports and fitted parts, as a self-contained SVG for a light page. */
export function boardSvg(board: Board): string {
  const [pcb, page] = [drawnPcb(board), pageOf(board)];
  const extent = pageBox(page, extentOf(pcb));
  const pixelsPerMm = SIZE / Math.max(extent.width, 2 * extent.height);
  const view: View = { page, pixelsPerMm, origin: { x: -extent.x * pixelsPerMm, y: -extent.y * pixelsPerMm } };
  const [width, height] = [extent.width * pixelsPerMm, extent.height * pixelsPerMm];
  const frame = grownBox({ x: 0, y: 0, width, height }, 3 * EM);
  const detail = { toleranceMm: TOLERANCE / pixelsPerMm };
  const n = (value: number): number => Number(value.toFixed(2));
  const label = ({ x, y }: Point, text: string): string => `<text x="${n(x)}" y="${n(y + 0.35 * EM)}">${text}</text>`;
  const ports = pcb.ports.map((port) => portMark(view, port));
  const parts = pcb.parts.filter(({ fitted }) => fitted).map((part) => partMark(view, part).path);
  const size = sizeText(page, pcb);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${[frame.x, frame.y, frame.width, frame.height + EM].map(n).join(' ')}" role="img" aria-label="${escapeMarkup(board.name)} from above, ${size}">`,
    `<g transform="${viewTransform(view)}">`,
    `<path d="${shapePath(pcb.outline, detail)}" fill="${COLOURS.substrate}" stroke="${COLOURS.edge}" stroke-width="${0.8 / pixelsPerMm}"/>`,
    ...painted(sheetsOf(pcb).filter(isShownAtFirst)).map(
      ({ shape, colour, opacity }) =>
        `<path d="${shapePath(shape, detail)}" fill="${colour}" fill-opacity="${opacity}"/>`,
    ),
    `<path d="${viasPath(pcb.vias)}" fill="${COLOURS.ink}"/></g>`,
    `<path d="${parts.join('')}" fill="${COLOURS.ink}"/>`,
    `<path d="${ports.map(({ path }) => path).join('')}" fill="none" stroke="${COLOURS.port}" stroke-width="1.5"/>`,
    `<g font-family="sans-serif" font-size="${EM}" text-anchor="middle" fill="${COLOURS.ink}">`,
    ...ports.map((mark, index) => label(mark.label, `P${index + 1}`)),
    label({ x: width / 2, y: height + 3 * EM }, size),
    '</g></svg>',
  ].join('\n');
}
