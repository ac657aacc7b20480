import { UserError } from '#base/user-error.ts';
import { distanceBetween, leftOf, stepped, stretchAt, unitStep } from '../geometry/rays.ts';
import { distanceToShape, polygonHolds, type Vertex } from '../geometry/shape.ts';
import { portDirection, viaSpan, type LinePort, type PadPort, type Pcb, type PcbPort, type ProbePort } from './pcb.ts';
import { coplanarGround, hasPlane, pieceAt, planeRoundPin } from './port-grounds.ts';

export interface PortProblem {
  /** Index into the board's ports. */
  readonly port: number;
  readonly kind: 'shorted' | 'floating' | 'no-ground' | 'doubled';
  /** The cause, then the remedy. */
  readonly message: string;
}

type Fault = readonly [PortProblem['kind'], string] | undefined;

/** Etching may draw a pad's edge back from a terminal by this. */
const TOUCH_MM = 0.1;

const touches = (pcb: Pcb, layer: number, point: Vertex): boolean =>
  distanceToShape(pcb.layers[layer].copper, ...point) <= TOUCH_MM;

function lineFault(pcb: Pcb, port: LinePort): Fault {
  const { x, y, width, layer, ground } = port;
  const spot = { at: [x, y] as Vertex, inward: portDirection(port), width, layer };
  const inside = stepped(spot.at, spot.inward, 0.02);
  if (!touches(pcb, layer, inside))
    return ['floating', `touches no copper on the ${pcb.layers[layer].name} layer. Move it to a line's end.`];
  if (ground === layer) {
    const across = stretchAt(pcb.layers[layer].copper, inside, leftOf(spot.inward));
    if (across && across[1] - across[0] > 2 * width + 1)
      return ['shorted', 'is shorted: its line runs into the copper beside it. Move it to where the line is clear.'];
    if (coplanarGround(pcb, spot)) return undefined;
  } else if (hasPlane(pcb, spot, ground)) {
    const short = pcb.vias.find((via) => {
      const [upper, lower] = viaSpan(pcb, via);
      return (
        distanceBetween([via.x, via.y], spot.at) <= (Math.min(width, 1) + via.diameter) / 2 &&
        [layer, ground].every((at) => at >= upper && at <= lower && pieceAt(pcb, at, [via.x, via.y]))
      );
    });
    return short && ['shorted', `is shorted by the via at (${short.x}, ${short.y}). Move it to the line's fed end.`];
  }
  return [
    'no-ground',
    'has no ground under or beside its line. Check that the ground layer is in the set and has its role, or place the port between two pads.',
  ];
}

function padFault(pcb: Pcb, { x, y, to, layer }: PadPort): Fault {
  if (!touches(pcb, layer, [x, y])) return ['floating', 'touches no copper. Move it onto a pad.'];
  if (!touches(pcb, layer, to)) return ['no-ground', `has no copper at (${to.join(', ')}). Move that end onto a pad.`];
  const copper = stretchAt(pcb.layers[layer].copper, [x, y], unitStep([x, y], to));
  if (copper && copper[1] >= distanceBetween([x, y], to) - 1e-3)
    return ['shorted', 'is shorted: copper joins its two ends. Place it across a gap.'];
  return undefined;
}

function probeFault(pcb: Pcb, { x, y, width, layer, ground }: ProbePort): Fault {
  if (distanceToShape(pcb.layers[layer].copper, x, y) > width / 2)
    return ['floating', `touches no copper on the ${pcb.layers[layer].name} layer. Move it to the feed's hole.`];
  const plane = ground === layer ? undefined : planeRoundPin(pcb, ground, [x, y]);
  if (!plane)
    return [
      'no-ground',
      'has no ground round its pin. Check that the ground layer is in the set and has its role, or place the port between two pads.',
    ];
  if (polygonHolds(plane, x, y))
    return [
      'shorted',
      `is shorted: the ${pcb.layers[ground].name} layer has no clearance round its pin. Choose the feed's hole.`,
    ];
  return undefined;
}

const faultOf = (pcb: Pcb, port: PcbPort): Fault =>
  port.kind === 'line' ? lineFault(pcb, port) : port.kind === 'pads' ? padFault(pcb, port) : probeFault(pcb, port);

/** A port is shorted only by what joins its terminals at the port: an inverted-F's feed reaches ground further on. */
export function portProblems(pcb: Pcb): PortProblem[] {
  return pcb.ports.flatMap((port, index) => {
    const twin = pcb.ports.findIndex(
      ({ x, y, layer }) => layer === port.layer && distanceBetween([x, y], [port.x, port.y]) < 0.01,
    );
    const fault: Fault =
      twin < index ? ['doubled', `lies on port ${twin + 1}. Move or remove one of them.`] : faultOf(pcb, port);
    const [x, y] = [port.x, port.y].map((mm) => Number(mm.toFixed(3)));
    return fault ? { port: index, kind: fault[0], message: `Port ${index + 1} at (${x}, ${y}) ${fault[1]}` } : [];
  });
}

/** Refuses a board that cannot be simulated. */
export function checkPcb(pcb: Pcb): void {
  if (pcb.ports.length === 0) {
    throw new UserError(
      'port.none',
      `"${pcb.name}" has no port, and a simulation needs one. Place one in the app, or import it again with --port X,Y.`,
    );
  }
  const problem = portProblems(pcb).at(0);
  if (problem) throw new UserError(`port.${problem.kind}`, problem.message);
}
