import { escapeMarkup } from '#base/escape-markup.ts';
import { circlePath } from '../drawing/shape-path.ts';
import { rectRing, ringArea, ringsOf, roundMm, shapeBounds, type Shape, type Vertex } from '../geometry/shape.ts';
import { layerName, viaSpan, type Pcb } from '../pcb/pcb.ts';
import { isFullPlane, oneLine } from './order.ts';

const MARGIN_MM = 8;
const FOOT_MM = 14;
const RULER_MM = 50;
const CROP_MARK_MM = [1, 5];
/** An etched dot this wide centres a drill. */
const PILOT_MM = 0.4;

const escapeXml = (text: string): string => escapeMarkup(oneLine(text));

/** One picture of the sheet. The outline has no layer. */
interface Panel {
  readonly id: string;
  readonly caption: string;
  readonly shape: Shape;
  readonly layer?: number;
  readonly fromBelow?: boolean;
}

/** The top, each other layer that is not a full plane, and the outline if crop marks do not show it. */
function panelsOf(pcb: Pcb): Panel[] {
  const panels = pcb.layers.flatMap((copperLayer, layer): Panel[] => {
    if (layer > 0 && isFullPlane(pcb, copperLayer)) return [];
    const name = layerName(layer, pcb.layers.length);
    const id = layer === 0 ? 'copper' : `${name}-copper`;
    return [{ id, caption: `${name} copper`, shape: copperLayer.copper, layer, fromBelow: name === 'bottom' }];
  });
  const [rings, [x0, y0, x1, y1]] = [ringsOf(pcb.outline), shapeBounds(pcb.outline)];
  const isRectangle = rings.length === 1 && ringArea(rings[0]) > (x1 - x0) * (y1 - y0) - 1e-3;
  return isRectangle ? panels : [...panels, { id: 'outline', caption: 'outline, for cutting', shape: pcb.outline }];
}

/**
 * Each layer in black at true scale, as seen from its own side, with crop marks and a ruler to check the printer by. No outline
 * goes round the copper: it would be transferred too, and short the feed. Captions are mirrored with the copper, so they
 * read correctly on the board.
 */
export function etchingSvg(pcb: Pcb, mirror = false): string {
  const bounds = shapeBounds(pcb.outline);
  const [x0, y0, x1, y1] = bounds;
  const panelMm = roundMm(Math.max(x1 - x0, RULER_MM) + 2 * MARGIN_MM);
  const height = roundMm(y1 - y0 + 2 * MARGIN_MM + FOOT_MM);
  const panels = panelsOf(pcb);
  const width = roundMm(panels.length * panelMm);

  function draw({ id, caption, shape, layer, fromBelow = false }: Panel, index: number): string[] {
    const middle = roundMm((index + 0.5) * panelMm);
    const side = mirror === fromBelow ? 1 : -1;
    const onPage = (x: number, y: number): Vertex => [
      roundMm(middle + side * (x - (x0 + x1) / 2)),
      roundMm(MARGIN_MM + y1 - y),
    ];
    const at = (x: number, y: number): string => onPage(x, y).join(' ');
    const artwork = ringsOf(shape).map((ring) => `M${ring.map(([x, y]) => at(x, y)).join('L')}Z`);
    const pilots = pcb.vias
      .filter((via) => layer !== undefined && viaSpan(pcb, via)[0] <= layer && layer <= viaSpan(pcb, via)[1])
      .map(({ x, y, diameter }) => circlePath(...onPage(x, y), Math.min(diameter, PILOT_MM) / 2));
    const cropMarks = rectRing(bounds).flatMap(([x, y]) => {
      const [outX, outY] = [x === x0 ? -1 : 1, y === y0 ? -1 : 1];
      return [CROP_MARK_MM.map((mm) => at(x + outX * mm, y)), CROP_MARK_MM.map((mm) => at(x, y + outY * mm))].map(
        (ends) => `M${ends.join('L')}`,
      );
    });
    const [rulerX, rulerY] = [roundMm(middle - RULER_MM / 2), roundMm(height - FOOT_MM + 2)];
    const ticks = Array.from(
      { length: RULER_MM / 10 + 1 },
      (_, tick) => `M${roundMm(rulerX + 10 * tick)} ${rulerY}v-2`,
    );
    const captions = [`${RULER_MM} mm when printed at 100 %`, `${[...pcb.name].slice(0, 24).join('')}, ${caption}`];
    const pen = 'fill="none" stroke="#000" stroke-width="0.15"';
    return [
      `<path id="${id}" ${layer === undefined ? pen : 'fill="#000"'} d="${artwork.join('')}"/>`,
      ...(pilots.length > 0 ? [`<path id="${id}-holes" fill="#fff" d="${pilots.join('')}"/>`] : []),
      `<path id="${index === 0 ? '' : `${id}-`}marks" ${pen} d="${cropMarks.join('')}M${rulerX} ${rulerY}h${RULER_MM}${ticks.join('')}"/>`,
      `<g transform="translate(${middle} ${rulerY}) scale(${mirror ? -1 : 1} 1)" font-family="sans-serif" font-size="2.8" text-anchor="middle">`,
      ...captions.map((text, line) => `<text y="${4 * (line + 1)}">${escapeXml(text)}</text>`),
      '</g>',
    ];
  }

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeXml(pcb.name)}, ${panels.map(({ caption }) => caption).join(', ')}${mirror ? ', mirrored' : ''}</title>`,
    ...panels.flatMap(draw),
    '</svg>\n',
  ].join('\n');
}
