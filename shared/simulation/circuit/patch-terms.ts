import { dimension, type Design } from '#board/filtenna/design.ts';
import { microstrip, plateWidthMm, propagationPerMm } from '../microstrip/line.ts';
import { openEndMm } from '../microstrip/open-end.ts';
import { patchCavity } from '../microstrip/patch-cavity-model.ts';
import { patchSlots, type PatchSize } from '../microstrip/patch-line-model.ts';
import { METRES_PER_MM, MU0, SYSTEM_OHMS } from '#rf/constants.ts';
import { etchedWidth, patchFeedName, type DesignAt } from './feed-lines.ts';

/** The patch is a wide line each way from its feed point, ending in a radiating slot. These are its table's columns. */
export const PATCH = { feedReactance: 0, slotConductance: 1, nearLine: 2, farLine: 5, columns: 8 } as const;

export const etchedPatch = (design: Design): PatchSize => ({
  widthMm: etchedWidth(design, 'patchX1'),
  lengthMm: etchedWidth(design, 'patchY1'),
});

/** Normalised to 50 ohm. Each line is its impedance, nepers and radians. */
export function patchTerms({ design, substrate, hz }: DesignAt): number[] {
  const size = etchedPatch(design);
  const [inset, feedWidth] = [dimension(design, 'insetL'), etchedWidth(design, patchFeedName(design))];
  const body = microstrip(substrate, size.widthMm, hz);
  const gamma = propagationPerMm(body, hz);
  const fringe = openEndMm(substrate, size.widthMm, hz);

  // The notch takes copper from the near side, though fringing into it gives part back.
  const notch = feedWidth + 2 * Math.max(0, dimension(design, 'insetG') + 2 * design.overEtch - substrate.height / 2);
  const notched = microstrip(substrate, Math.max(0.1 * size.widthMm, size.widthMm - notch), hz);
  const nearOhms = (notched.z0 * inset + body.z0 * fringe) / (inset + fringe);

  // Current crowds into the feed: the inductance of a step in a parallel-plate guide (Oliner, IRE Trans. MTT 3, 1955).
  const ratio = plateWidthMm(substrate, microstrip(substrate, feedWidth, hz)) / plateWidthMm(substrate, body);
  const crowding = -Math.log(Math.sin((Math.PI / 2) * Math.min(1, ratio)));
  const feedOhms = 2 * hz * MU0 * substrate.height * METRES_PER_MM * crowding;

  const { spaceWaveQ, surfaceWaveQ } = patchCavity(substrate, size);
  const slotSiemens = (1 + spaceWaveQ / surfaceWaveQ) / (2 * patchSlots(size, hz).edgeOhms);
  const line = (ohms: number, mm: number): number[] => [ohms / SYSTEM_OHMS, gamma.re * mm, gamma.im * mm];
  return [
    feedOhms / SYSTEM_OHMS,
    slotSiemens * SYSTEM_OHMS,
    ...line(nearOhms, inset + fringe),
    ...line(body.z0, size.lengthMm - inset + fringe),
  ];
}
