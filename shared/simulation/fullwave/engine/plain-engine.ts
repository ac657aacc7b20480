import { AXES, across, perAxis } from '../units.ts';
import type { EngineFactory } from './engine.ts';

/** The Yee update as it is written in a textbook: the oracle for the fast engine. */
export const createPlainEngine: EngineFactory = ({ stride, nodes, keep, charge, flux, decay, gain }, source) => {
  const margin = stride[1];
  const volts = perAxis(() => new Float32Array(nodes + 2 * margin));
  const amps = perAxis(() => new Float32Array(nodes + 2 * margin));
  const stored = perAxis(() => new Float32Array(nodes));
  let step = 0;

  function stepOnce(): void {
    for (const axis of AXES) {
      const [u, v] = across(axis);
      for (let node = 0, at = margin; node < nodes; node++, at++) {
        const curl = volts[v][at + stride[u]] - volts[v][at] - (volts[u][at + stride[v]] - volts[u][at]);
        amps[axis][at] -= flux[axis][node] * curl;
      }
    }
    for (const axis of AXES) {
      const [u, v] = across(axis);
      for (let node = 0, at = margin; node < nodes; node++, at++) {
        const curl = amps[v][at] - amps[v][at - stride[u]] - (amps[u][at] - amps[u][at - stride[v]]);
        const before = volts[axis][at];
        volts[axis][at] = keep[axis][node] * before + charge[axis][node] * (curl - stored[axis][node]);
        stored[axis][node] = decay[axis][node] * stored[axis][node] + gain[axis][node] * (volts[axis][at] + before);
      }
    }
    for (const { axis, node, drive } of source.edges)
      volts[axis][node + margin] += charge[axis][node] * drive * (source.waveform[step] ?? 0);
    step++;
  }

  return {
    stepsAtOnce: 1,
    advance(steps, meanwhile) {
      meanwhile?.();
      for (let count = 0; count < steps; count++) stepOnce();
    },
    meter: (taps) => () =>
      Float32Array.from(
        taps,
        ({ field, axis, node, scale }) => scale * (field === 'voltage' ? volts : amps)[axis][node + margin],
      ),
    close() {},
  };
};
