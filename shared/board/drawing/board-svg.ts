import { drawnLayout, type Board } from '../filtenna/board.ts';
import { escapeMarkup } from '#base/escape-markup.ts';
import { boardSize } from '../layout/format-mm.ts';
import { boardGeometry, grownBox } from './board-geometry.ts';

const COLOURS = { substrate: '#dfe9dc', edge: '#7d8f7a', copper: '#c06a24', ink: '#333' };

/** The board's top copper to scale, with its size and ports, as a self-contained SVG for a light page. */
export function boardSvg(board: Board): string {
  const { outline, extent, copperPath, ports } = boardGeometry(drawnLayout(board));
  const em = Math.max(extent.width, 2 * extent.height) / 50;
  const view = grownBox(extent, 2.5 * em);
  const n = (value: number): number => Number(value.toFixed(3));
  const label = (x: number, y: number, text: string): string =>
    `<text x="${n(x)}" y="${n(y + 0.35 * em)}">${text}</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${[view.x, view.y, view.width, view.height].map(n).join(' ')}" role="img" aria-label="Top copper of ${escapeMarkup(board.name)}, ${boardSize(drawnLayout(board).board)}">`,
    `<rect x="${outline.x}" y="${outline.y}" width="${outline.width}" height="${outline.height}" fill="${COLOURS.substrate}" stroke="${COLOURS.edge}" stroke-width="${n(em / 15)}"/>`,
    `<path d="${copperPath}" fill="${COLOURS.copper}"/>`,
    `<g font-family="sans-serif" font-size="${n(em)}" text-anchor="middle" fill="${COLOURS.ink}">`,
    ...ports.map(({ x, y, outward }, index) => label(x + 1.2 * em * outward.x, y + em * outward.y, `P${index + 1}`)),
    label(outline.x + outline.width / 2, extent.y + extent.height + 1.8 * em, boardSize(drawnLayout(board).board)),
    '</g></svg>',
  ].join('\n');
}
