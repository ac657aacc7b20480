// A one-port file cannot say which parameter it holds, and people keep an S21 in one.
import { parameter, type Network } from '#rf/network.ts';
import { hasReference, renormalise } from '#rf/renormalise.ts';
import { UserError } from '#base/user-error.ts';
import { baseName } from './reading.ts';

/** What suggests that a one-port file holds a transmission, if anything does. */
export function transmissionHint(fileName: string, head: string): string | undefined {
  const stated = /^\s*!.*\bMeasurements?:?\s*(S21|S12)\W*$/im.exec(head)?.[1];
  if (stated) return `Its comments say ${stated.toUpperCase()}`;
  const named = baseName(fileName).match(/(?<![a-z\d])s_?[12][12](?!\d)/gi) ?? [];
  return named.length === 1 && /21|12/.test(named[0]) ? `Its name says ${named[0].toUpperCase()}` : undefined;
}

/** A one-port's values as the S21 of a two-port of which nothing else was measured. */
export function asTransmission({ portImpedance, ...network }: Network): Network {
  return {
    ...network,
    ports: 2,
    s: [null, null, network.s[0], null],
    z0: [network.z0[0], network.z0[0]],
    ...(portImpedance && { portImpedance: [portImpedance[0], portImpedance[0]] }),
  };
}

/** Whether `withTransmission` can join the two. */
export const canJoin = (reflection: Network, transmission: Network): boolean =>
  reflection.ports === 1 &&
  reflection.hasPhase === transmission.hasPhase &&
  hasReference(transmission) &&
  reflection.hz.length === transmission.hz.length &&
  reflection.hz.every((hz, point) => Math.abs(hz - transmission.hz[point]) <= 1e-7 * hz);

/** One two-port from an S11 and an S21 that were saved apart. */
export function withTransmission(reflection: Network, transmission: Network): Network {
  const s21 = parameter(transmission, 2, 1);
  if (!s21 || !canJoin(reflection, transmission)) {
    throw new UserError(
      'trace.join',
      `"${transmission.origin.label}" cannot be the S21 of "${reflection.origin.label}". Give one S11 and one 50 ohm S21 at the same frequencies, both with phase or both without.`,
    );
  }
  const { hz, hasPhase, s, z0, origin } = renormalise(reflection);
  const warnings = [...new Set([...(origin.warnings ?? []), ...(transmission.origin.warnings ?? [])])];
  // Joined with virtual data, a measurement is no longer one.
  const kind = transmission.origin.kind === 'virtual' ? 'virtual' : origin.kind;
  return {
    hz,
    hasPhase,
    ports: 2,
    s: [s[0], null, s21, null],
    z0: [z0[0], z0[0]],
    origin: {
      ...origin,
      kind,
      label: `${origin.label} + ${transmission.origin.label}`,
      ...(warnings.length > 0 && { warnings }),
    },
  };
}
