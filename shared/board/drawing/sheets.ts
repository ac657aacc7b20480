import { subtract } from '../geometry/clipping.ts';
import { shapeArea, shapeBounds, type Rect, type Shape } from '../geometry/shape.ts';
import type { Pcb } from '../pcb/pcb.ts';
import { bounds } from './page.ts';

/** A layer of copper or mask, as it is drawn. */
export interface Sheet {
  /** Its role in the artwork: `top`, `inner1`..., `bottom`, `top-mask` or `bottom-mask`. */
  readonly name: string;
  /** Of a copper layer. */
  readonly layer?: number;
  readonly shape: Shape;
  readonly colour: string;
  readonly opacity: number;
  /** Unbroken copper right across the board, which shows nothing but its colour. */
  readonly isPlane: boolean;
}

const TOP_COLOUR = '#c9782f';
const BOTTOM_COLOUR = '#3f7fd0';
const INNER_COLOURS = ['#9a62c9', '#2fa6a0', '#c95f8f', '#8f9a2f', '#6f74d8', '#8a7a6a'];
const MASK_COLOUR = '#1f9450';

/** The outline with any copper that overhangs it. */
export const extentOf = ({ outline, layers }: Pcb): Rect =>
  bounds([outline, ...layers.map(({ copper }) => copper)].map(shapeBounds));

const coats = new WeakMap<Shape, { outline: Shape; coat: Shape }>();

function coatOf(outline: Shape, openings: Shape): Shape {
  if (coats.get(openings)?.outline !== outline) coats.set(openings, { outline, coat: subtract(outline, openings) });
  return coats.get(openings)!.coat;
}

/** From the top down. */
export function sheetsOf({ outline, layers, masks }: Pcb): Sheet[] {
  const mask = (side: 'top' | 'bottom'): Sheet[] =>
    (masks[side]?.thickness ? [masks[side]] : []).map(({ openings }) => ({
      name: `${side}-mask`,
      shape: coatOf(outline, openings),
      colour: MASK_COLOUR,
      opacity: 0.17,
      isPlane: false,
    }));
  const copper = layers.map(({ name, copper: shape }, layer): Sheet => ({
    name,
    layer,
    shape,
    colour: layer === 0 ? TOP_COLOUR : layer === layers.length - 1 ? BOTTOM_COLOUR : INNER_COLOURS[layer - 1],
    opacity: layer === 0 ? 1 : 0.6 / layers.length,
    isPlane: layer > 0 && shape.length === 1 && Math.abs(shapeArea(shape) / shapeArea(outline) - 1) < 1e-6,
  }));
  return [...mask('top'), ...copper, ...mask('bottom')];
}

/** Whether a sheet is drawn until the user says otherwise. */
export const isShownAtFirst = ({ name, isPlane }: Sheet): boolean => !isPlane && name !== 'bottom-mask';

/** In the order of painting, with the uppermost copper among them opaque. */
export function painted(sheets: readonly Sheet[]): Sheet[] {
  const uppermost = sheets.find(({ layer }) => layer !== undefined);
  return sheets.map((sheet) => (sheet === uppermost ? { ...sheet, opacity: 1 } : sheet)).reverse();
}
