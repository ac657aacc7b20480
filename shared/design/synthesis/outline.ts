// The proportions are those of the thesis's board, scaled by wavelength.
import { dimension, type Design, type Dimensions } from '#board/filtenna/design.ts';
import { guidedWavelengthMm, microstrip, widthForImpedance } from '#simulation/microstrip/line.ts';
import { openEndMm } from '#simulation/microstrip/open-end.ts';
import { patchCavity } from '#simulation/microstrip/patch-cavity-model.ts';
import { patchSizeFor } from '#simulation/microstrip/patch-line-model.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { freeWavelengthMm, type Target } from './filter-specification.ts';

const HAIRPIN_OHMS = 68;
/** Wider strips than this share of a wavelength leave a hairpin more bend than leg. */
const WIDEST_STRIP_WAVELENGTHS = 1 / 35;
/** In substrate heights: how far a ground reaches beyond the patch when the patch no longer feels its edge. */
const WIDE_GROUND_HEIGHTS = 6.01;

export const toMicrons = (mm: number): number => Math.round(mm * 1000) / 1000 + 0;

/** The wavelength on a line of this drawn width. */
export const lineWavelengthMm = ({ substrate, centreHz, overEtch }: Target, widthMm: number): number =>
  guidedWavelengthMm(microstrip(substrate, widthMm - 2 * overEtch, centreHz), centreHz);

export const lineOhms = ({ substrate, centreHz, overEtch }: Target, widthMm: number): number =>
  microstrip(substrate, widthMm - 2 * overEtch, centreHz).z0;

/** The narrowest line to draw: the fabricator's minimum, with copper left after etching. */
export const narrowestLineMm = ({ limits, overEtch }: Target): number => limits.minLineMm + 2 * Math.max(0, overEtch);

export const narrowestGapMm = ({ limits, overEtch }: Target): number => limits.minGapMm - 2 * Math.min(0, overEtch);

/** The drawn width for an impedance, or the narrowest line if that is higher than can be made. */
function drawnWidthMm(target: Target, ohms: number): number {
  const narrowest = Math.max(narrowestLineMm(target), 0.011 * target.substrate.height + 2 * target.overEtch);
  if (ohms >= lineOhms(target, narrowest)) return narrowest;
  return widthForImpedance(target.substrate, ohms, target.centreHz) + 2 * target.overEtch;
}

/** The design with new dimensions, except those that the specification fixes. */
export const resized = (target: Target, design: Design, changes: Dimensions): Design => ({
  ...design,
  dimensions: { ...design.dimensions, ...changes, ...target.fixed },
});

/** Places the feeders so that each coupled line runs along as much of its leg as it can. */
export function feedPlacement({ fixed }: Target, design: Design): Dimensions {
  const [leg, feeder, strip] = (['resX1', 'feedW', 'resW'] as const).map((name) => dimension(design, name));
  const feedX = fixed.feedX ?? Math.max(strip, 0.94 * leg - feeder);
  return {
    feedX,
    portL: Math.max(feeder, feedX + feeder - strip),
    // With an even number, the last hairpin faces the other way, and the output meets it at the same place on its leg.
    ...(design.hairpins % 2 === 0 && { inputX: 2 * feedX + feeder - leg }),
  };
}

/** A matching line a quarter of a wavelength long. */
export function matchingLine(target: Target, ohms: number): Dimensions {
  const AefeedW = target.fixed.AefeedW ?? drawnWidthMm(target, ohms);
  return { AefeedW, AefeedL: lineWavelengthMm(target, AefeedW) / 4 };
}

export interface OutlineChoices {
  /** Narrower strips couple more strongly across the same gap. */
  readonly stripShare: number;
  /** A ground little wider than the patch lowers its Q. */
  readonly narrowGround: boolean;
}

/** The board from closed-form estimates alone, with its gaps still to be found. */
export function outline(target: Target, { stripShare, narrowGround }: OutlineChoices): Design {
  const { name, band, substrate, overEtch, centreHz, fixed } = target;
  const { height } = substrate;
  const feedW = fixed.feedW ?? drawnWidthMm(target, SYSTEM_OHMS);
  const usualStrip = Math.min(
    drawnWidthMm(target, HAIRPIN_OHMS),
    WIDEST_STRIP_WAVELENGTHS * lineWavelengthMm(target, feedW),
  );
  const resW = fixed.resW ?? Math.max(narrowestLineMm(target), stripShare * usualStrip);
  const resG = fixed.resG ?? Math.max(narrowestGapMm(target), 2 * usualStrip);
  const patch = patchSizeFor(substrate, centreHz);
  const patchX1 = fixed.patchX1 ?? patch.widthMm + 2 * overEtch;
  const halfWave = lineWavelengthMm(target, resW) / 2;
  const design = resized(
    target,
    { name, topology: 'filtenna', hairpins: target.order, band, substrate, overEtch, dimensions: {} },
    {
      feedL: 10,
      feedW,
      portW: resW,
      d: height,
      resX1: (halfWave - resG + resW) / 2 - openEndMm(substrate, resW - 2 * overEtch, centreHz),
      resW,
      resG,
      dc: 0,
      AfeedL: 10,
      AfeedW: feedW,
      ...matchingLine(target, Math.sqrt(SYSTEM_OHMS * patchCavity(substrate, patch).edgeOhms)),
      patchX1,
      patchY1: patch.lengthMm + 2 * overEtch,
      Wg: patchX1 + (narrowGround ? Math.max(1, height) : 2 * WIDE_GROUND_HEIGHTS * height),
      margin: Math.max(0.104 * freeWavelengthMm(centreHz), narrowGround ? 0 : WIDE_GROUND_HEIGHTS * height),
    },
  );
  return resized(target, design, feedPlacement(target, design));
}
