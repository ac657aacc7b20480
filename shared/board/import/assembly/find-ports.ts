import { distanceBetween, leftOf, stepped, stretchAt, stretchesInside } from '../../geometry/rays.ts';
import {
  nearestEdgePoint,
  polygonHolds,
  shapeArea,
  shapeBounds,
  shapeHolds,
  type Vertex,
} from '../../geometry/shape.ts';
import { portProblems } from '../../pcb/check-pcb.ts';
import { lineEnds, type LineEnd } from '../../pcb/line-ends.ts';
import { MAX_PORTS, type LinePort, type Pcb, type PcbPort } from '../../pcb/pcb.ts';
import { gapToEdgeMm, placePadPort, portAtHole, portAtLineEnd, runMm } from '../../pcb/place-port.ts';
import { heightBetween, pieceAt } from '../../pcb/port-grounds.ts';
import { shown, type Findings } from '../sheet.ts';
import type { Footprint } from './components.ts';

const COAXIAL = /(?<![a-z])(sma|smp|smb|mmcx|mcx|bnc|u\.?_?fl|ipe?x|mhf\d?)(?![a-z])|coax|consma|simulation.?port/i;
/** An edge connector's pin reaches this far onto the board. */
const PIN_REACH_MM = 3;
const WIDEST_LINE_MM = 8;
/** More pieces of top copper than an antenna or a filter has. */
const BUSY_PIECES = 40;

const isSound = (pcb: Pcb, port: PcbPort): boolean => portProblems({ ...pcb, ports: [port] }).length === 0;
const outerLayers = ({ layers }: Pcb): number[] => [...new Set([0, layers.length - 1])];

/** The pad of a connector's pin: alone on its net, with the shield's pads evenly to either side. */
function pinOf({ ref, kind = '', pads }: Footprint): Footprint['pads'][number] | undefined {
  const isCoaxial = COAXIAL.test(kind);
  if (!(isCoaxial && !/^(D|Z|TVS)\d/i.test(ref)) && !/^(J|P|X|CON|CN|SMA|RF)\d/i.test(ref)) return undefined;
  if (isCoaxial && pads.length === 1) return pads[0];
  const nets = new Set(pads.map(({ net }) => net));
  const pins = pads.filter((pad) => pads.every((other) => other === pad || other.net !== pad.net));
  return (nets.size === 2 ? pins : isCoaxial ? pads : []).find((pin) => {
    const away = pads.filter((pad) => pad !== pin).map(({ at }) => distanceBetween(at, pin.at));
    const isBetween = away.some((mm, index) =>
      away.some((other, at) => at < index && mm > 0.1 && Math.abs(other - mm) < 0.02),
    );
    return nets.size === 2 ? isBetween || (isCoaxial && pins.length === 1) : isBetween && pads.length === 3;
  });
}

function connectorPort(pcb: Pcb, footprint: Footprint, endsOn: (layer: number) => LineEnd[]): PcbPort | undefined {
  const pin = pinOf(footprint);
  const at =
    pin?.at ??
    (footprint.pads.length === 0 && COAXIAL.test(footprint.kind ?? '') && !/^D\d/.test(footprint.ref)
      ? footprint.at
      : undefined);
  if (!at) return undefined;
  const hole = pcb.vias.find(({ x, y }) => distanceBetween([x, y], at) < 0.05);
  const probe = hole && portAtHole(pcb, hole);
  if (probe?.isClear) return probe.port;
  const ends = (pin ? [pin.layer] : outerLayers(pcb)).flatMap((layer) =>
    endsOn(layer)
      .filter(
        (end) =>
          distanceBetween(end.at, at) < PIN_REACH_MM + 1 &&
          end.width < WIDEST_LINE_MM &&
          (!pin || polygonHolds(end.piece, ...at)),
      )
      .map((end) => ({
        end,
        layer,
        offMm: Math.abs((at[0] - end.at[0]) * end.inward[1] - (at[1] - end.at[1]) * end.inward[0]),
      }))
      .filter(({ end, offMm }) => offMm < end.width / 2 && runMm(end) > 1.1 * end.width)
      .map((each) => ({ ...each, gapMm: gapToEdgeMm(pcb, each.end) })),
  );
  const best = ends.sort((a, b) => runMm(b.end) - runMm(a.end) + 2 * (a.gapMm - b.gapMm)).at(0);
  if (best) {
    const port = portAtLineEnd(pcb, best.layer, best.end);
    const isSmall = /u\.?_?fl|ipe?x|mhf|vertical|simulation/i.test(footprint.kind ?? '');
    return pin && !isSmall && best.gapMm <= PIN_REACH_MM ? { ...port, connector: 'edge-sma' } : port;
  }
  const shield = footprint.pads
    .filter((pad) => pad !== pin && pad.layer === pin?.layer)
    .sort((a, b) => distanceBetween(a.at, at) - distanceBetween(b.at, at));
  const isOnBoard = [at, ...shield.slice(0, 1).map((pad) => pad.at)].every((point) =>
    pieceAt(pcb, pin?.layer ?? 0, point),
  );
  return shield.length > 0 && isOnBoard && distanceBetween(shield[0].at, at) > 0.1
    ? placePadPort(pcb, at, shield[0].at, pin!.layer)
    : undefined;
}

interface Launch {
  readonly port: LinePort;
  readonly gapMm: number;
  /** On how many sides other copper lies close by. */
  readonly flanks: number;
  readonly isBare: boolean;
}

/** Undefined for an end that no connector would be soldered to. */
function launchAt(pcb: Pcb, layer: number, end: LineEnd, widestGapMm: number): Launch | undefined {
  const { at, inward, width, piece, capMm } = end;
  if (width > WIDEST_LINE_MM || width < 0.1 || nearestEdgePoint(pcb.outline, ...at).distanceMm > widestGapMm + capMm)
    return undefined;
  const gapMm = gapToEdgeMm(pcb, end);
  const [x0, y0, x1, y1] = shapeBounds([piece]);
  const run = runMm(end);
  if (gapMm > widestGapMm || run < width) return undefined;
  const port = portAtLineEnd(pcb, layer, end);
  const inside = stepped(at, inward, Math.min(run / 2, 2));
  const across = stretchesInside(pcb.layers[layer].copper, inside, leftOf(inward));
  const reachMm = width / 2 + 3;
  const flanks =
    Number(across.some(([from]) => from > 0 && from < reachMm)) +
    Number(across.some(([, to]) => to < 0 && to > -reachMm));
  const plane = stretchAt(pcb.layers[port.ground].copper, stepped(at, inward, Math.min(run, 2.1)), leftOf(inward));
  const hasGround = port.ground === layer ? flanks === 2 : plane !== undefined && plane[1] - plane[0] > 1.3 * width;
  const isTrack = port.ground !== layer && width < 0.25 * heightBetween(pcb, layer, port.ground);
  const isLonePad = Math.max(x1 - x0, y1 - y0) < 7 && flanks < 2;
  const isStitched = pcb.vias.some(
    ({ x, y }) =>
      distanceBetween([x, y], at) < 3 + width / 2 && polygonHolds(piece, x, y) && pieceAt(pcb, port.ground, [x, y]),
  );
  if (!hasGround || isTrack || isLonePad || (run < 1.6 * width && flanks < 2) || isStitched || !isSound(pcb, port))
    return undefined;
  const mask = pcb.masks[layer === 0 ? 'top' : 'bottom'];
  return {
    port,
    gapMm,
    flanks,
    isBare: !mask || [0.1, 1].some((mm) => shapeHolds(mask.openings, ...stepped(at, inward, mm))),
  };
}

function edgePorts(pcb: Pcb, endsOn: (layer: number) => LineEnd[]): PcbPort[] {
  // A product's board has pads and tracks all along its edge, so there a line must reach it.
  const widestGapMm = pcb.layers[0].copper.length > BUSY_PIECES ? 0.3 : PIN_REACH_MM;
  const all = outerLayers(pcb).flatMap((layer) =>
    endsOn(layer).flatMap((end) => launchAt(pcb, layer, end, widestGapMm) ?? []),
  );
  const place = ({ port }: Launch): Vertex => [port.x, port.y];
  const isShield = (launch: Launch): boolean =>
    all.some(
      (other) =>
        other.flanks > launch.flanks &&
        other.port.directionDeg === launch.port.directionDeg &&
        distanceBetween(place(other), place(launch)) < 7,
    );
  const lines = all.filter((launch) => !isShield(launch));
  const solderable = lines.some(({ isBare }) => isBare) ? lines.filter(({ isBare }) => isBare) : lines;
  const nearestMm = Math.min(...solderable.map(({ gapMm }) => gapMm));
  return solderable
    .filter(({ gapMm }) => gapMm <= nearestMm + 1)
    .map(({ port }) => port)
    .sort((a, b) => (Math.abs(a.x - b.x) > Math.abs(a.y - b.y) ? a.x - b.x : a.y - b.y));
}

/** A hole that joins a patch and passes clear through its ground. */
function probePorts(pcb: Pcb): PcbPort[] {
  if (pcb.layers[0].copper.length > BUSY_PIECES) return [];
  const [x0, y0, x1, y1] = shapeBounds(pcb.outline);
  const probes = pcb.vias
    .filter(({ diameter }) => diameter >= 0.5)
    .slice(0, 200)
    .flatMap((via) => {
      const { port, isClear } = portAtHole(pcb, via);
      const patch = pieceAt(pcb, port.layer, [via.x, via.y]);
      return isClear && patch && shapeArea([patch]) > 0.03 * (x1 - x0) * (y1 - y0) ? port : [];
    });
  return probes.length <= 2 ? probes : [];
}

/** Ports at the artwork's coaxial connectors; failing those, where lines meet the edge; failing those, at a patch's probe. */
export function findPorts(pcb: Pcb, footprints: readonly Footprint[], findings: Findings): PcbPort[] {
  const ends = new Map<number, LineEnd[]>();
  const endsOn = (layer: number): LineEnd[] =>
    ends.get(layer) ?? ends.set(layer, lineEnds(pcb.layers[layer].copper, pcb.outline)).get(layer)!;
  const connected = footprints.flatMap((footprint) => {
    const port = connectorPort(pcb, footprint, endsOn);
    return port && isSound(pcb, port) ? { port, why: `at the connector ${footprint.ref}` } : [];
  });
  let found = connected;
  if (found.length === 0)
    found = edgePorts(pcb, endsOn).map((port) => ({ port, why: "where a line runs to the board's edge" }));
  if (found.length === 0)
    found = probePorts(pcb).map((port) => ({ port, why: 'where a plated hole passes through the ground' }));
  if (found.length > MAX_PORTS) {
    findings.assume(
      'ports',
      `A board has at most ${MAX_PORTS} ports, and ${found.length} places could be one, so none was chosen: ${found
        .slice(0, 8)
        .map(({ port }) => `${shown(port.x)},${shown(port.y)}`)
        .join('; ')}${found.length > 8 ? '...' : '.'}`,
    );
    return [];
  }
  found.forEach(({ port, why }, index) =>
    findings.assume(
      'ports',
      `Port ${index + 1} was put at (${shown(port.x)}, ${shown(port.y)}), ${why}. To place ports yourself, give --port X,Y.`,
    ),
  );
  return found.map(({ port }) => port);
}
