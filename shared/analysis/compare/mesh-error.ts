import type { FullWaveResult, MeshError } from '#simulation/fullwave/fullwave.ts';
import { fixed, formatShift } from '../wording/numbers.ts';
import { rmsDifference, weightedCentreHz } from './agreement.ts';

/** A run's own error, as its difference from the same board on another mesh. */
export function meshErrorOf({ network }: FullWaveResult, second: FullWaveResult): MeshError {
  const centreHz = weightedCentreHz(second.network);
  const shiftHz = weightedCentreHz(network) - centreHz;
  const [shiftShare, rms] = [shiftHz / centreHz, rmsDifference(network, second.network)];
  const sentence = `Against the ${second.quality} mesh, the centre differs by ${formatShift(shiftHz)} (${fixed(100 * Math.abs(shiftShare), 2)} %) and |S11| by ${fixed(rms, 3)} rms.`;
  return { quality: second.quality, shiftHz, shiftShare, rms, sentence };
}
