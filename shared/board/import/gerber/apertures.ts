import { quoted } from '#base/message-words.ts';
import { paint } from '../../geometry/clipping.ts';
import { ringsOf, type Ring } from '../../geometry/shape.ts';
import { circleRing } from '../../geometry/curves.ts';
import { regularRing, roundedRing } from '../ink/marks.ts';
import type { Place } from '../limits.ts';
import type { Mark } from '../sheet.ts';
import { macroRings } from './macros.ts';

/** What a flash of it draws at the origin. A round one's single mark has a width. */
export type Aperture = readonly Mark[];

/** `template` is C, R, O, P or a macro's name. */
export function defineAperture(
  template: string,
  values: readonly number[],
  macros: ReadonlyMap<string, readonly string[]>,
  unitMm: number,
  place: Place,
): Aperture {
  const mm = (index: number): number => Math.abs(place.mm(values[index] * unitMm));
  const pad = (rings: readonly Ring[], width?: number): Aperture => [{ dark: true, rings, at: [0, 0], width }];
  function pierced(ring: Ring, index: number, width?: number): Aperture {
    if (!(values[index] > 0)) return pad([ring], width);
    const hole = values[index + 1] > 0 ? roundedRing(mm(index), mm(index + 1)) : circleRing([0, 0], mm(index));
    return pad(
      ringsOf(
        paint([
          { dark: true, rings: [ring] },
          { dark: false, rings: [hole] },
        ]),
      ),
      width,
    );
  }
  const body = macros.get(template);
  if (body) return pad(macroRings(body, values, unitMm, place));
  const height = (): number => mm(values.length > 1 ? 1 : 0);
  if (template === 'C') return mm(0) > 0 ? pierced(circleRing([0, 0], mm(0)), 1, mm(0)) : pad([], 0);
  if (template === 'R') return pierced(roundedRing(mm(0), height()), 2);
  if (template === 'O') return pierced(roundedRing(mm(0), height(), Math.min(mm(0), height()) / 2), 2);
  if (template === 'P' && values[1] >= 3 && values[1] <= 360)
    return pierced(regularRing([0, 0], mm(0), Math.round(values[1]), values[2]), 3);
  throw place.fault('invalid', `the aperture shape ${quoted(template)} is not defined`);
}
