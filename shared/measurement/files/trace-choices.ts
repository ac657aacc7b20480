import { s21, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { pickParameter, reflectionPorts } from './pick-trace.ts';

/** What a file offers for the overlay: each trace's reflection at each port, or else its S21. Port 1 keeps the other parameters with it. */
export const traceChoices = (traces: readonly Network[]): Network[] =>
  traces.flatMap((trace) => {
    const ports = reflectionPorts(trace);
    if (ports.length === 0) return s21(trace) ? [trace] : [];
    const moved = ports.some((port) => port > 1) ? renormalise(trace) : trace;
    return ports.map((port) => (port === 1 ? trace : pickParameter(moved, port, port)));
  });
