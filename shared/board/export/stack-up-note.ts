import { nearestEdgePoint, ringsOf, shapeBounds } from '../geometry/shape.ts';
import { formatMm } from '../layout/format-mm.ts';
import type { Dielectric, LumpedPart, Mask, Pcb, PcbPort } from '../pcb/pcb.ts';
import type { FabricationFile } from './gerber.ts';
import { copperToOrderMm, FINISH, isFullPlane, laminateName, oneLine, orderedThicknessMm } from './order.ts';
import { takesEdgeSma } from './sma-room.ts';

const micrometres = (mm: number): string => `${formatMm(1000 * mm)} um`;
const place = (x: number, y: number): string => `x ${formatMm(x)}, y ${formatMm(y)} mm`;
const counted = (count: number, noun: string): string => `${count || 'no'} ${noun}${count === 1 ? '' : 's'}`;
const electrical = ({ permittivity, lossTangent }: Dielectric | Mask): string =>
  `relative permittivity ${permittivity}, loss tangent ${lossTangent}`;
const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];

function stackUp(pcb: Pcb): string[] {
  const row = (label: string, text: string): string => `${label.padEnd(10)}${text}`;
  const coat = (mask?: Mask): string =>
    row('Mask', mask ? `${micrometres(mask.thickness)} solder mask, ${electrical(mask)}` : 'none');
  const core = (dielectric: Dielectric): string =>
    row(
      'Laminate',
      `${laminateName(dielectric) ?? 'any make with these values'}: ${dielectric.height} mm, ${electrical(dielectric)}`,
    );
  return [
    coat(pcb.masks.top),
    ...pcb.layers.flatMap((layer, index) => [
      row(
        `L${index + 1}`,
        `${micrometres(copperToOrderMm(layer))} copper${isFullPlane(pcb, layer) ? ', a full plane' : ''}`,
      ),
      ...pcb.dielectrics.slice(index, index + 1).map(core),
    ]),
    coat(pcb.masks.bottom),
    row('Finish', `${FINISH}, or OSP. Not ENIG or HASL: nickel adds loss, and solder changes the copper's shape.`),
  ];
}

function reachesEdge({ layers, outline }: Pcb): boolean {
  const corners = layers.flatMap(({ copper }) => copper.flatMap(({ outer }) => outer));
  return corners.some(([x, y]) => nearestEdgePoint(outline, x, y).distanceMm < 1e-3);
}

function portLine(pcb: Pcb, port: PcbPort): string {
  const at = `${place(port.x, port.y)} on layer ${port.layer + 1}`;
  if (port.kind === 'pads') return `50 ohms between the pads at ${at} and at ${place(...port.to)}.`;
  const ground = `its ${port.kind === 'probe' ? 'flange' : 'legs'} to the ground`;
  if (port.kind === 'probe') return `a 50 ohm SMA with its pin through the board at ${at}. Solder ${ground}.`;
  return takesEdgeSma(pcb, port)
    ? `a 50 ohm edge-launch SMA at ${at}. Solder its pin to the strip, and ${ground}.`
    : `50 ohms from the line at ${at} to the ground on layer ${port.ground + 1}.`;
}

const UNITS = { R: [1, 'ohm'], L: [1e9, 'nH'], C: [1e12, 'pF'] } as const;

function partLine({ ref, from, to, layer, fitted }: LumpedPart): string {
  const value = fitted && `${Number((fitted.value * UNITS[fitted.kind][0]).toPrecision(4))} ${UNITS[fitted.kind][1]}`;
  return `${oneLine(ref)}: ${value ?? 'not fitted'}, at ${place((from[0] + to[0]) / 2, (from[1] + to[1]) / 2)} on layer ${layer + 1}.`;
}

/** What the board house needs to know beside the artwork. */
export function stackUpNote(
  pcb: Pcb,
  overEtch: number,
  stem: string,
  files: readonly FabricationFile[],
  warnings: readonly string[],
): string {
  const [x0, y0, x1, y1] = shapeBounds(pcb.outline);
  const cutOuts = ringsOf(pcb.outline).length - pcb.outline.length;
  return [
    `Board: ${oneLine(pcb.name)}`,
    `Size: ${formatMm(x1 - x0)} x ${formatMm(y1 - y0)} mm, ${formatMm(orderedThicknessMm(pcb))} mm thick.`,
    `It has ${counted(pcb.layers.length, 'copper layer')}, ${counted(pcb.vias.length, 'plated hole')}, ${counted(cutOuts, 'cut-out')} and no silkscreen.`,
    ...section('STACK-UP, from the top', stackUp(pcb)),
    ...section(
      'FILES (Gerber X2 and Excellon, mm, all seen from the top)',
      files.map(({ suffix, description }) => `${stem}${suffix}: ${description}`),
    ),
    ...section('FOR THE FABRICATOR', [
      'The copper shapes are the circuit. Do not add thieving, teardrops or markings, and do not change the laminate.',
      ...(reachesEdge(pcb) ? ['Copper runs to the edge on purpose. Do not pull it back.'] : []),
      ...(['top', 'bottom'] as const).flatMap((side) => (pcb.masks[side] ? [] : `Put no solder mask on the ${side}.`)),
      overEtch
        ? `The design expects to lose ${overEtch} mm from each copper edge in etching. Do not compensate for that.`
        : 'The artwork shows finished sizes, with no allowance for etching.',
    ]),
    ...section(
      'PORTS',
      pcb.ports.map((port, index) => `Port ${index + 1}: ${portLine(pcb, port)}`),
    ),
    ...section('PARTS', pcb.parts.map(partLine)),
    ...section('CHECK BEFORE ORDERING', warnings.map(oneLine)),
    '',
  ].join('\n');
}
