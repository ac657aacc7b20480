import { UserError } from '#base/user-error.ts';
import { distanceBetween } from '../../geometry/rays.ts';
import { distanceToShape, type Vertex } from '../../geometry/shape.ts';
import type { LumpedPart, Pcb, PcbPort } from '../../pcb/pcb.ts';
import { parsePartValue, placePart } from '../../pcb/place-part.ts';
import { placePadPort, placePort } from '../../pcb/place-port.ts';
import type { ImportChoices } from '../import-request.ts';
import { shown, type Findings } from '../sheet.ts';

export type Locate = (typed: Vertex) => Vertex;

const OFF_BOARD_MM = 5;
const SAME_PAD_MM = 0.45;

/** Takes a typed point onto the board. KiCad shows y downwards and plots it upwards, so for its boards either sign will do. */
export const locating =
  ({ outline }: Pick<Pcb, 'outline'>, yDown: boolean): Locate =>
  ([x, y]) => {
    const [asTyped, flipped] = [y, -y].map((each) => distanceToShape(outline, x, each));
    if (yDown && flipped < asTyped && flipped <= OFF_BOARD_MM) return [x, -y];
    if (asTyped <= OFF_BOARD_MM) return [x, y];
    const hint =
      flipped === 0
        ? `Gerber files count y upwards: try ${x},${-y}.`
        : "Give X,Y in mm, in the artwork's own coordinates.";
    throw new UserError('artwork.off-board', `The point (${x}, ${y}) lies ${shown(asTyped)} mm off the board. ${hint}`);
  };

export function chosenPorts(
  pcb: Pcb,
  { ports = [], connector }: ImportChoices,
  locate: Locate,
  findings: Findings,
): PcbPort[] {
  return ports.map(({ at, to }, index) => {
    if (to) return placePadPort(pcb, locate(at), locate(to));
    const port = placePort(pcb, locate(at), { connector });
    const movedMm = distanceBetween([port.x, port.y], locate(at));
    if (movedMm > Math.max(1, port.width))
      findings.assume(
        'ports',
        `Port ${index + 1} was put at (${shown(port.x)}, ${shown(port.y)}), the nearest ${port.kind === 'probe' ? 'plated hole' : 'line end'}, ${shown(movedMm)} mm from the point given.`,
      );
    return port;
  });
}

export const bridges = ({ from, to }: LumpedPart, a: Vertex, b: Vertex): boolean => {
  const slackMm = SAME_PAD_MM * distanceBetween(from, to);
  const near = (one: Vertex, other: Vertex): boolean => distanceBetween(one, other) < slackMm;
  return (near(from, a) && near(to, b)) || (near(from, b) && near(to, a));
};

/** The parts with the user's values, and the references of those that the user has settled. */
export function chosenParts(
  pcb: Pcb,
  { parts: choices = [] }: ImportChoices,
  locate: Locate,
  findings: Findings,
): { parts: LumpedPart[]; settled: Set<string> } {
  const parts = [...pcb.parts];
  const settled = new Set<string>();
  const fit = (index: number, fitted: LumpedPart['fitted']): void => {
    parts[index] = { ...parts[index], fitted };
    settled.add(parts[index].ref);
  };
  for (const [number, port] of pcb.ports.entries()) {
    const index =
      port.kind === 'pads'
        ? parts.findIndex((part) => part.layer === port.layer && bridges(part, [port.x, port.y], port.to))
        : -1;
    if (index < 0) continue;
    if (parts[index].fitted) findings.assume('parts', `Port ${number + 1} takes the place of ${parts[index].ref}.`);
    fit(index, null);
  }
  for (const choice of choices) {
    const fitted = parsePartValue(choice.value);
    if ('ref' in choice) {
      const index = parts.findIndex(({ ref }) => ref.toLowerCase() === choice.ref.toLowerCase());
      const known =
        parts.length > 0
          ? `Choose from ${parts
              .slice(0, 30)
              .map(({ ref }) => ref)
              .join(', ')}${parts.length > 30 ? '...' : ''}, or give`
          : 'Give';
      if (index < 0)
        throw new UserError(
          'part.unknown',
          `The artwork names no part "${choice.ref}". ${known} its two pads, as in --part X,Y:X,Y=${choice.value}.`,
        );
      fit(index, fitted);
    } else {
      const [a, b] = [locate(choice.at), locate(choice.to)];
      const index = parts.findIndex((part) => bridges(part, a, b));
      fit(index >= 0 ? index : parts.push(placePart({ ...pcb, parts }, a, b, fitted)) - 1, fitted);
    }
  }
  return { parts, settled };
}
