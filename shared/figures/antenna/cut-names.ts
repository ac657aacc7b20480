import { turnPcb } from '#board/pcb/move-pcb.ts';
import { portDirection, type Pcb } from '#board/pcb/pcb.ts';
import { feedsAlongX } from '#simulation/fullwave/mesh/turning.ts';
import { fixed } from '#analysis/wording/numbers.ts';

export interface CutName {
  readonly name: string;
  readonly where: string;
}

/** Of `ePlane` and `hPlane` where the feed runs along the polarisation, as on every design. */
export function fieldPlaneNames({ ports: [port] }: Pcb): [CutName, CutName] {
  const [dx, dy] = port.kind === 'line' ? portDirection(port) : [0, 1];
  return [
    { name: 'E-plane', where: `connector at ${fixed(-90 * Math.sign(dx + dy), 0)}°` },
    { name: 'H-plane', where: 'across the feed' },
  ];
}

/** Artwork may be polarised any way, so its two cuts are named for the board's own axes. */
export function axisPlaneNames(pcb: Pcb, turnDeg: number, yDown = false): [CutName, CutName] {
  const turned = turnDeg === 0 ? '' : `, turned ${fixed(Math.abs(turnDeg), 0)}° ${turnDeg > 0 ? '' : 'anti'}clockwise`;
  const x = { name: 'x–z plane', where: `90° is +x${turned}` };
  const y = { name: 'y–z plane', where: `90° is ${yDown ? '−' : '+'}y${turned}` };
  return feedsAlongX(turnDeg === 0 ? pcb : turnPcb(pcb, turnDeg)) ? [x, y] : [y, x];
}
