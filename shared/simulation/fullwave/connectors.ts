import { grow, intersect, subtract, unite } from '#board/geometry/clipping.ts';
import { circleRing } from '#board/geometry/curves.ts';
import { rectShape, roundMm, shapeArea, type Shape } from '#board/geometry/shape.ts';
import { portDirection, viaSpan, type LinePort, type Pcb, type PcbPort, type ProbePort } from '#board/pcb/pcb.ts';
import { pieceAt } from '#board/pcb/port-grounds.ts';
import { SMA_JACK } from '#board/pcb/sma-jack.ts';
import { SQUARE_ON } from './mesh/anchors.ts';
import { runAt, scanOf } from './survey/shape-scan.ts';

/** An edge SMA's pin reaches a line that stops this far short of the edge. */
const PIN_REACH_MM = 3;
/** What a connector's metal keeps from copper that it must not touch. */
const CLEARANCE_MM = 0.2;
const SLIVER_MM2 = 1e-4;

interface Soldered {
  readonly pcb: Pcb;
  readonly port: PcbPort;
  /** Other copper lay under the pin. */
  readonly cutAway?: boolean;
}

const withCopper = (pcb: Pcb, layer: number, added: Shape, kept = pcb.layers[layer].copper): Pcb => ({
  ...pcb,
  layers: pcb.layers.with(layer, {
    ...pcb.layers[layer],
    copper: unite(kept, intersect(added, pcb.outline)),
  }),
});

/** Moves the port back to the flange, on the board's edge. Null where there is no edge square behind it. */
function solderEdgeSma(pcb: Pcb, port: LinePort): Soldered | null {
  const direction = portDirection(port);
  const axis = Math.abs(direction[0]) > Math.abs(direction[1]) ? 0 : 1;
  const [alongMm, acrossMm] = axis === 0 ? [port.x, port.y] : [port.y, port.x];
  const inward = Math.sign(direction[axis]);
  const board = runAt(scanOf(pcb.outline, axis)(acrossMm), alongMm + 0.01 * inward);
  const edgeMm = board && (inward > 0 ? board.from : board.to);
  if (
    Math.abs(direction[1 - axis]) > 3 * SQUARE_ON ||
    edgeMm === undefined ||
    Math.abs(edgeMm - alongMm) > PIN_REACH_MM
  )
    return null;
  const moved = {
    ...port,
    [axis === 0 ? 'x' : 'y']: roundMm(edgeMm),
    directionDeg: 90 * Math.round(port.directionDeg / 90),
  };
  const { copper } = pcb.layers[port.layer];
  const line = runAt(scanOf(copper, axis)(acrossMm), alongMm + 0.1 * inward);
  if (line && runAt([line], edgeMm)) return { pcb, port: moved };
  const tipMm = line ? (inward > 0 ? line.from : line.to) : alongMm;
  const fromEdge = (toMm: number, halfMm: number): Shape => {
    const [from, to] = [edgeMm, toMm].sort((a, b) => a - b);
    return rectShape(
      axis === 0 ? [from, acrossMm - halfMm, to, acrossMm + halfMm] : [acrossMm - halfMm, from, acrossMm + halfMm, to],
    );
  };
  const halfMm = Math.min(port.width, SMA_JACK.pin) / 2;
  // A pour often wraps round the line's end. On the board, mask keeps the pin off it.
  const underPin = intersect(copper, fromEdge(tipMm, halfMm));
  const cutAway = shapeArea(underPin) > SLIVER_MM2;
  const kept = cutAway ? subtract(copper, fromEdge(tipMm, halfMm + CLEARANCE_MM)) : copper;
  return { pcb: withCopper(pcb, port.layer, fromEdge(alongMm + 0.1 * inward, halfMm), kept), port: moved, cutAway };
}

const disc = ({ x, y }: ProbePort, diameterMm: number): Shape => [{ outer: circleRing([x, y], diameterMm), holes: [] }];

function solderProbe(pcb: Pcb, port: ProbePort): Soldered {
  const isItsHole = ({ x, y, diameter }: Pcb['vias'][number]): boolean =>
    Math.hypot(x - port.x, y - port.y) < diameter / 2;
  const hole = pcb.vias.find(isItsHole);
  const reached = [port.layer, port.ground, ...(hole ? viaSpan(pcb, hole) : [])];
  const span = [Math.min(...reached), Math.max(...reached)] as const;
  const pin = { x: port.x, y: port.y, diameter: hole?.diameter ?? port.width, span };
  const pinned = { ...pcb, vias: [...pcb.vias.filter((via) => !isItsHole(via)), pin] };
  if (port.connector === 'none') return { pcb: pinned, port };
  const flange = subtract(disc(port, SMA_JACK.flangeWidth), disc(port, Math.max(SMA_JACK.bore, 2 * pin.diameter)));
  const pad = pieceAt(pcb, port.ground, [port.x, port.y]);
  return { pcb: withCopper(pinned, port.ground, subtract(flange, grow(pad ? [pad] : [], CLEARANCE_MM))), port };
}

/** The board with the pins and flanges that lie in its own layers. An edge SMA's body is added to the lattice. */
export function solderConnectors(given: Pcb): { pcb: Pcb; warnings: string[] } {
  let pcb = given;
  const warnings: string[] = [];
  const ports = given.ports.map((port, index): PcbPort => {
    if (port.kind === 'pads' || (port.kind === 'line' && port.connector === 'none')) return port;
    const soldered = port.kind === 'probe' ? solderProbe(pcb, port) : solderEdgeSma(pcb, port);
    pcb = soldered?.pcb ?? pcb;
    if (soldered?.cutAway)
      warnings.push(
        `Other copper lies under the pin of port ${index + 1}'s SMA, and is simulated as cut away. On the board, cut it away too, or keep the pin clear of it.`,
      );
    if (soldered) return soldered.port;
    warnings.push(`Port ${index + 1} is simulated without its edge SMA, as it is slanted or not at the board's edge.`);
    return { ...port, connector: 'none' };
  });
  return { pcb: { ...pcb, ports }, warnings };
}
