import { differ } from '#board/geometry/clipping.ts';
import { shapeArea, shapeBounds, type Shape } from '#board/geometry/shape.ts';
import { movePcb } from '#board/pcb/move-pcb.ts';
import { portDirection, type Pcb } from '#board/pcb/pcb.ts';

/** Artwork is rounded, so images this near are the same. */
const ALIKE_MM = 2e-4;
const ALIKE_MM2 = 0.01;

/** Whether two values have the same structure, with all numbers alike. */
function isAlike(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) < ALIKE_MM;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  return Object.entries(a).every(([key, value]) => isAlike(value, (b as Record<string, unknown>)[key]));
}

const shapesOf = ({ outline, layers, masks }: Pcb): Shape[] => [
  ...layers.map(({ copper }) => copper),
  outline,
  ...Object.values(masks).map(({ openings }) => openings),
];

const portsOf = ({ ports }: Pcb): object[] =>
  ports.map((port) => (port.kind === 'line' ? { ...port, directionDeg: portDirection(port) } : port));

function mapsOntoItself(pcb: Pcb, flipX: boolean, flipY: boolean, swapPorts: boolean): boolean {
  const [x0, y0, x1, y1] = shapeBounds(pcb.outline);
  const image = movePcb(pcb, ([x, y]) => [flipX ? x0 + x1 - x : x, flipY ? y0 + y1 - y : y]);
  const imageShapes = shapesOf(image);
  const fitted = ({ parts }: Pcb): Pcb['parts'] => parts.filter((part) => part.fitted);
  return (
    isAlike(portsOf(pcb), swapPorts ? portsOf(image).reverse() : portsOf(image)) &&
    pcb.vias.every((via) => image.vias.some((other) => isAlike(via, other))) &&
    fitted(pcb).every(({ from, to, layer, fitted: value }) =>
      fitted(image).some(
        (other) =>
          other.layer === layer &&
          JSON.stringify(other.fitted) === JSON.stringify(value) &&
          (isAlike([from, to], [other.from, other.to]) || isAlike([from, to], [other.to, other.from])),
      ),
    ) &&
    shapesOf(pcb).every((shape, index) => shapeArea(differ(shape, imageShapes[index])) < ALIKE_MM2)
  );
}

/** All of it mirrors about the board's centre in x, so half the board with a magnetic wall is enough. */
export const isMirrored = (pcb: Pcb): boolean => mapsOntoItself(pcb, true, false, false);

/** The two ports see the same board, so one run gives all four parameters. */
export const portsAreAlike = (pcb: Pcb): boolean =>
  pcb.ports.length === 2 &&
  (mapsOntoItself(pcb, false, true, true) ||
    mapsOntoItself(pcb, true, true, true) ||
    mapsOntoItself(pcb, true, false, true));
