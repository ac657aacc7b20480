import { ringsOf } from '#board/geometry/shape.ts';
import { movePcb } from '#board/pcb/move-pcb.ts';
import { portDirection, type Pcb } from '#board/pcb/pcb.ts';

const STEPS_PER_DEGREE = 10;
const QUARTER = 90 * STEPS_PER_DEGREE;
/** Turning must square up this many times as much edge as it tilts. */
const WORTH_TURNING = 1.5;

/** The turn, from -45 to 45 degrees, that lays the most copper edge along the grid. */
export function bestTurnDeg({ layers, ports }: Pcb): number {
  const lengths = new Float64Array(QUARTER);
  const moments = new Float64Array(QUARTER);
  const used = new Set([0, ...ports.map(({ layer }) => layer)]);
  for (const ring of [...used].flatMap((layer) => ringsOf(layers[layer].copper))) {
    ring.forEach(([x, y], index) => {
      const [dx, dy] = [ring[(index + 1) % ring.length][0] - x, ring[(index + 1) % ring.length][1] - y];
      const steps = ((Math.atan2(dy, dx) * 180) / Math.PI + 360) * STEPS_PER_DEGREE;
      const bin = Math.round(steps) % QUARTER;
      lengths[bin] += Math.hypot(dx, dy);
      moments[bin] += Math.hypot(dx, dy) * (steps - Math.round(steps));
    });
  }
  // A connector is modelled only square to the grid, which outweighs any edge.
  const connector = ports.find((port) => port.kind === 'line' && port.connector !== 'none');
  const best = lengths.indexOf(Math.max(...lengths));
  let degrees =
    lengths[best] > WORTH_TURNING * lengths[0] ? (best + moments[best] / lengths[best]) / STEPS_PER_DEGREE : 0;
  if (connector?.kind === 'line' && Math.abs(Math.sin(((connector.directionDeg - degrees) * Math.PI) / 90)) > 0.02)
    degrees = connector.directionDeg % 90;
  return degrees > 45 ? 90 - degrees : -degrees + 0;
}

export const transposed = (pcb: Pcb): Pcb => movePcb(pcb, ([x, y]) => [y, x]);

/** Whether port 1 feeds along x. The solver wants it along y, where its planes of pattern and its mirror lie. */
export function feedsAlongX({ ports: [port] }: Pcb): boolean {
  if (port.kind === 'probe') return false;
  const [dx, dy] = port.kind === 'line' ? portDirection(port) : [port.to[0] - port.x, port.to[1] - port.y];
  return Math.abs(dx) > Math.abs(dy);
}
