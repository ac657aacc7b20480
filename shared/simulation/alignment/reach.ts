import { greatest } from 'd3-array';
import { parameterNames, parameterValue } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { parameterInfo, type ParameterName } from '#board/filtenna/parameters.ts';
import { C0, METRES_PER_MM } from '#rf/constants.ts';
import { centreHz } from '#rf/frequency.ts';
import type { Alignment } from './alignment.ts';

/** Above this residual the model explains too little of the run to be trusted away from it. */
const POOR_FIT_RMS = 0.05;

export interface Reach {
  /** `unrelated` is another board, or another kind, to which the alignment does not apply at all. */
  readonly state: 'exact' | 'near' | 'far' | 'unrelated';
  readonly message: string;
}

const halfWaveMm = ({ band, substrate }: Design): number =>
  C0 / (2 * centreHz(band) * Math.sqrt(substrate.permittivity) * METRES_PER_MM);

/** How far one parameter may move on its own before the corrections that were fitted stop being true. */
export function trustedChange(design: Design, name: ParameterName): number {
  const value = parameterValue(design, name);
  const [halfWave, { height }] = [halfWaveMm(design), design.substrate];
  if (/^(dc\d?|resX1)$/.test(name)) return 0.02 * halfWave;
  if (/^(d\d?|dOut|insetG)$/.test(name)) return 0.25 * value + 0.02 * height;
  switch (name) {
    case 'permittivity':
    case 'height':
      return 0.08 * value;
    case 'lossTangent':
      return 0.01;
    case 'copperThickness':
      return 0.02;
    case 'overEtch':
      return 0.04;
    case 'patchY1':
      return 0.04 * value;
    // The model knows nothing of the ground's size, on which a patch's bandwidth depends.
    case 'Wg':
    case 'margin':
    case 'patchX1':
      return (design.topology === 'filter' ? 0.3 : 0.03) * halfWave;
    default:
      return name.endsWith('W') || name === 'resG' ? 0.2 * value : 0.04 * halfWave;
  }
}

/** 1 is the edge of what an alignment at `from` is trusted for. `furthest` is the parameter that counts most. */
export function designDistance(from: Design, to: Design): { distance: number; furthest: ParameterName } {
  const moves = parameterNames(from).map((name) => ({
    name,
    share: Math.abs(parameterValue(to, name) - parameterValue(from, name)) / trustedChange(from, name),
  }));
  const distance = Math.hypot(...moves.map(({ share }) => share));
  return { distance, furthest: greatest(moves, ({ share }) => share)!.name };
}

/** Whether an alignment can be trusted for this design, with a sentence that says so. */
export function alignmentReach({ design: anchor, residualRms }: Alignment, design: Design): Reach {
  if (anchor.topology !== design.topology || anchor.hairpins !== design.hairpins)
    return { state: 'unrelated', message: 'The last full-wave run was of another kind of board. Run full-wave again.' };
  const { distance, furthest } = designDistance(anchor, design);
  if (distance === 0) return { state: 'exact', message: 'This is the design of the last full-wave run.' };
  if (distance > 1 && design.name !== anchor.name)
    return { state: 'unrelated', message: 'The last full-wave run was of another board. Run full-wave on this one.' };
  if (distance > 1) {
    const [was, is] = [anchor, design].map((board) => Number(parameterValue(board, furthest).toPrecision(4)));
    const unit = parameterInfo(furthest).unit && ' mm';
    return {
      state: 'far',
      message: `The design has moved too far from the last full-wave run (${furthest} from ${was} to ${is}${unit}). Run full-wave again.`,
    };
  }
  if (residualRms > POOR_FIT_RMS)
    return { state: 'far', message: 'The circuit model fits this board poorly. Run full-wave to confirm any change.' };
  return { state: 'near', message: 'Close to the last full-wave run, to which the model is aligned.' };
}
