// Bringing the hairpin and the patch to the centre frequency, by whichever solver is given.
import { dimension, type Design } from '#board/filtenna/design.ts';
import { UserError } from '#base/user-error.ts';
import { feedPlacement, lineOhms, lineWavelengthMm, matchingLine, resized } from './outline.ts';
import type { Target } from './filter-specification.ts';
import { lonePatch, probedHairpin, readBoard, type Simulate } from './test-boards.ts';

export interface PatchReading {
  readonly f0Hz: number;
  /** From radiation and loss together. */
  readonly q: number;
  /** The external Q that a 50 ohm line gives it through the matching line. */
  readonly qe: number;
  readonly detunedPhase: number;
}

const MOST_ROUNDS = 4;
/** What is left of the tuning error is taken up by the cuts, and by one last scaling of the patch. */
const NEAR_ENOUGH = 0.006;

export const noResonanceError = (part: string): UserError =>
  new UserError(
    'synthesis.no-resonance',
    `The ${part} shows no clear resonance near the centre frequency. Check the substrate and any dimensions that are set.`,
  );

/** What to cut from both legs of a hairpin that resonates at `hz`, to bring it to the centre. */
export const cutToCentreMm = (target: Target, design: Design, hz: number): number =>
  ((target.centreHz / hz - 1) * lineWavelengthMm(target, dimension(design, 'resW'))) / 4;

export async function sizeHairpin(
  target: Target,
  simulate: Simulate,
  design: Design,
): Promise<{ design: Design; f0Hz: number }> {
  for (let round = 1; ; round++) {
    const found = await readBoard(simulate, probedHairpin(design), 'S21');
    if (!found) throw noResonanceError('hairpin');
    const { f0Hz } = found;
    if (Math.abs(f0Hz / target.centreHz - 1) < NEAR_ENOUGH || round === MOST_ROUNDS) return { design, f0Hz };
    design = resized(target, design, { resX1: dimension(design, 'resX1') - cutToCentreMm(target, design, f0Hz) });
    design = resized(target, design, feedPlacement(target, design));
  }
}

/** Tunes the patch, and matches it to 50 ohm as nearly as the narrowest line allows. */
export async function sizePatch(
  target: Target,
  simulate: Simulate,
  design: Design,
): Promise<{ design: Design; patch: PatchReading }> {
  for (let round = 1; ; round++) {
    const { f0Hz, qe, unloadedQ: q, detunedPhase = 0 } = (await readBoard(simulate, lonePatch(design), 'S11')) ?? {};
    if (!f0Hz || !qe || !q) throw noResonanceError('patch');
    const detuning = f0Hz / target.centreHz - 1;
    const [length, width] = [dimension(design, 'patchY1'), dimension(design, 'AefeedW')];
    design = resized(target, design, { patchY1: length + detuning * (length + target.substrate.height) });
    const line = matchingLine(target, lineOhms(target, width) * Math.sqrt(q / qe));
    const isMatched = Math.abs(lineOhms(target, line.AefeedW!) / lineOhms(target, width) - 1) < 0.04;
    if ((Math.abs(detuning) < NEAR_ENOUGH && isMatched) || round === MOST_ROUNDS)
      return { design, patch: { f0Hz, q, qe, detunedPhase } };
    design = resized(target, design, line);
  }
}
