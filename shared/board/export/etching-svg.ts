import { escapeMarkup } from '#base/escape-markup.ts';
import { roundMm, type Layout } from '../layout/layout.ts';
import { copperOutlines, rectCorners } from './copper-outlines.ts';
import { oneLine } from './stack-up-note.ts';

const MARGIN_MM = 8;
const FOOT_MM = 14;
const RULER_MM = 50;
const CROP_MARK_MM = [1, 5];

const escapeXml = (text: string): string => escapeMarkup(oneLine(text));

/**
 * The top copper in black at true scale, with crop marks and a ruler to check the printer by. There is no outline: it
 * would be transferred too, and short the feed. The caption is mirrored with the copper, so it reads correctly on the board.
 */
export function etchingSvg({ name, board, copper }: Layout, mirror = false): string {
  const [x0, y0, x1, y1] = board;
  const width = roundMm(Math.max(x1 - x0, RULER_MM) + 2 * MARGIN_MM);
  const height = roundMm(y1 - y0 + 2 * MARGIN_MM + FOOT_MM);
  const side = mirror ? -1 : 1;
  const at = (x: number, y: number): string =>
    `${roundMm(width / 2 + side * (x - (x0 + x1) / 2))} ${roundMm(MARGIN_MM + y1 - y)}`;

  const artwork = copperOutlines(copper).map((corners) => `M${corners.map(([x, y]) => at(x, y)).join('L')}Z`);
  const cropMarks = rectCorners(board).flatMap(([x, y]) => {
    const [outX, outY] = [x === x0 ? -1 : 1, y === y0 ? -1 : 1];
    return [CROP_MARK_MM.map((mm) => at(x + outX * mm, y)), CROP_MARK_MM.map((mm) => at(x, y + outY * mm))].map(
      (ends) => `M${ends.join('L')}`,
    );
  });
  const [rulerX, rulerY] = [roundMm((width - RULER_MM) / 2), roundMm(height - FOOT_MM + 2)];
  const ticks = Array.from({ length: RULER_MM / 10 + 1 }, (_, tick) => `M${roundMm(rulerX + 10 * tick)} ${rulerY}v-2`);
  const captions = [`${RULER_MM} mm when printed at 100 %`, `${[...name].slice(0, 24).join('')}, top copper`];

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeXml(name)}, top copper${mirror ? ', mirrored' : ''}</title>`,
    `<path id="copper" fill="#000" d="${artwork.join('')}"/>`,
    `<path id="marks" fill="none" stroke="#000" stroke-width="0.15" d="${cropMarks.join('')}M${rulerX} ${rulerY}h${RULER_MM}${ticks.join('')}"/>`,
    `<g transform="translate(${roundMm(width / 2)} ${rulerY}) scale(${side} 1)" font-family="sans-serif" font-size="2.8" text-anchor="middle">`,
    ...captions.map((caption, line) => `<text y="${4 * (line + 1)}">${escapeXml(caption)}</text>`),
    '</g>',
    '</svg>\n',
  ].join('\n');
}
