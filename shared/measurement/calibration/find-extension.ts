import { sum } from 'd3-array';
import { decibels, s11, type Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { typicalSize } from './check-standards.ts';
import { fitPhaseLine } from './phase-line.ts';
import type { PortExtension } from './port-extension.ts';

/** The line that turns a calibrated sweep of its open end into an ideal open. */
export function findExtension(open: Network): PortExtension {
  const { hz, hasPhase, origin } = open;
  if (!hasPhase || hz.length < 3) {
    throw new UserError(
      'extension.no-phase',
      `"${origin.label}" has no phase to follow. Sweep the open with three points or more.`,
    );
  }
  const db = decibels(s11(open));
  if (typicalSize(s11(open)) < 0.5 || db.some((value) => value < -10)) {
    throw new UserError(
      'extension.not-open',
      'This sweep absorbs too much to be an open. Detach the board, leave the end of the line open and try again.',
    );
  }
  // An open has no phase at 0 Hz. So the slope counts the whole turns, and the phase mid-span gives the rest exactly.
  const { seconds, radiansAtDc, centreHz } = fitPhaseLine(hz, s11(open));
  const roundTripSeconds = seconds - radiansAtDc / (2 * Math.PI * centreHz);
  const roundTripDb = -sum(db, (value, index) => value * Math.sqrt(hz[index] / 1e9)) / sum(hz, (at) => at / 1e9);
  return { delayPs: (roundTripSeconds / 2) * 1e12, lossDbAt1GHz: Math.max(0, roundTripDb / 2) };
}
