import { distanceBetween } from '../../geometry/rays.ts';
import type { Vertex } from '../../geometry/shape.ts';
import { arcTo, sweepAbout } from '../../geometry/curves.ts';
import { samePoint } from '../ink/marks.ts';

/** G74 gives the centre's offset no sign and an arc a quarter turn at most. A file may say neither. */
export type Quadrants = 'single' | 'multi' | undefined;

/** The vertices after `from`. Undefined if no circle about that centre comes near both ends. */
export function gerberArc(
  from: Vertex,
  to: Vertex,
  [i, j]: Vertex,
  clockwise: boolean,
  quadrants: Quadrants,
): Vertex[] | undefined {
  if ((i === 0 && j === 0) || (quadrants === 'single' && samePoint(from, to))) return [to];
  const about = (dx: number, dy: number): { centre: Vertex; sweep: number; missMm: number } => {
    const centre: Vertex = [from[0] + dx, from[1] + dy];
    const missMm = Math.abs(distanceBetween(centre, from) - distanceBetween(centre, to));
    return { centre, sweep: sweepAbout(from, to, centre, clockwise), missMm };
  };
  const signed = about(i, j);
  const quarter = (): typeof signed | undefined =>
    [signed, about(-i, j), about(i, -j), about(-i, -j)]
      .filter(({ sweep }) => Math.abs(sweep) < Math.PI / 2 + 0.1)
      .sort((a, b) => a.missMm - b.missMm)
      .at(0);
  const isSigned = quadrants === 'multi' || (!quadrants && signed.missMm < 0.01);
  const { centre, sweep, missMm } = isSigned ? signed : (quarter() ?? signed);
  return missMm > 0.05 + 0.2 * Math.hypot(i, j) ? undefined : arcTo(from, to, centre, sweep);
}
