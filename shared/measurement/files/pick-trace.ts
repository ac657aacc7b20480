import { counted } from '#base/message-words.ts';
import { parameter, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { UserError } from '#base/user-error.ts';
import { parameterName } from './parameter-names.ts';

/** The ports, counted from 1, whose reflection the network holds. */
export const reflectionPorts = (network: Network): number[] =>
  network.z0.map((_, index) => index + 1).filter((port) => parameter(network, port, port));

/** One parameter as a one-port, with every port ending in 50 ohm. */
export function pickParameter(network: Network, to: number, from: number): Network {
  const { s, z0, hz, hasPhase, origin, ports } = renormalise(network);
  const name = parameterName(to, from);
  if (!parameter(network, to, from)) {
    const held = reflectionPorts(network).map((port) => parameterName(port, port));
    throw new UserError(
      'trace.unknown',
      `"${origin.label}" holds no ${name}.${held.length > 0 ? ` Choose from: ${held.join(', ')}.` : ''}`,
    );
  }
  const label = ports === 1 ? origin.label : `${origin.label} ${name}`;
  return {
    hz,
    ports: 1,
    s: [s[(to - 1) * ports + from - 1]],
    z0: [z0[from - 1]],
    hasPhase,
    origin: { ...origin, label },
  };
}

/** The trace that `3`, `S22` or `3:S22` names: a trace's number from 1, a parameter of it, or both. */
export function pickTrace(traces: readonly Network[], choice: string): Network {
  const match = /^(?:(\d+)(?::(?=s)|$))?(?:s([1-9])([1-9])|s([1-9]\d*),([1-9]\d*))?$/i.exec(choice.trim());
  const trace = match?.[0] ? traces[Number(match[1] ?? 1) - 1] : undefined;
  if (!match || !trace) {
    throw new UserError(
      'trace.unknown',
      `"${choice}" names no trace: the file holds ${counted(traces.length, 'trace')}. Give a number from 1, a parameter such as S22, or both as 1:S22.`,
    );
  }
  const [to, from] = [match[2] ?? match[4], match[3] ?? match[5]];
  return to ? pickParameter(trace, Number(to), Number(from)) : trace;
}
