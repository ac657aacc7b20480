import { withParameters } from '#board/filtenna/board.ts';
import { dimension, dimensionNames, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { guidedWavelengthMm, microstrip } from '#simulation/microstrip/line.ts';
import { openEndMm } from '#simulation/microstrip/open-end.ts';
import { centreHz } from '#rf/frequency.ts';

/** A resonator nearer than this to a half wave is left for the search to trim. */
const NEAR_ENOUGH = 0.05;

/**
 * Scales the lengths of a design whose resonators lie far from its band, as after a change of band or substrate: one
 * full-wave run across the band would not even see them.
 */
export function rescaledToBand(design: Design, fixed: readonly string[]): Design {
  const { substrate, topology } = design;
  const hz = centreHz(design.band);
  const size = (name: DimensionName): number => dimension(design, name);
  const halfWave = (width: number): number =>
    guidedWavelengthMm(microstrip(substrate, width, hz), hz) / 2 - 2 * openEndMm(substrate, width, hz);
  const changes: Record<string, number> = {};
  const scale = (factor: number, names: readonly DimensionName[]): void => {
    if (Math.abs(factor - 1) < NEAR_ENOUGH || fixed.includes(names[0])) return;
    for (const name of names.filter((candidate) => dimensionNames(design).includes(candidate))) {
      if (!fixed.includes(name) && name in design.dimensions) changes[name] = Number((factor * size(name)).toFixed(2));
    }
  };

  if (topology !== 'patch') {
    // The current cuts each corner, so a corner square counts for about a third of its width.
    const leg = (halfWave(size('resW')) - size('resG')) / 2 + (2 / 3) * size('resW') + size('dc');
    scale(leg / size('resX1'), [
      'resX1',
      'feedX',
      'inputX',
      'portL',
      'portOutL',
      ...(topology === 'filter' ? ['Wg' as const] : []),
    ]);
  }
  if (topology !== 'filter') {
    const lines = ['AfeedL', 'AefeedL', 'stubL', 'stubY', 'stub1L', 'stub1Y', 'insetL'] as const;
    scale(halfWave(size('patchX1')) / size('patchY1'), ['patchY1', 'patchX1', 'Wg', 'margin', ...lines]);
  }
  return withParameters(design, changes);
}
