import { vi } from 'vitest';
import { at, complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { abs, complex, div, mul, polar, sub } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { createNetwork, s11, s21, type Network } from '#rf/network.ts';
import { connectThrough } from '#main/instruments/connect.ts';
import type { Transcript } from '#main/instruments/transcript/transcript.ts';
import { FrontEnd, type Subject } from '#main/instruments/virtual/front-end.ts';
import { VirtualAnalyser, type VirtualModel, type VirtualOptions } from '#main/instruments/virtual/virtual-analyser.ts';

/** A resonator on a line: no two of its points are alike, so a misplaced one shows. */
export const resonator: Subject = (hz) => {
  const reflection = complexArray(hz.length, (index) => {
    const detuning = 30 * (hz[index] / 2.45e9 - 2.45e9 / hz[index]);
    return mul(div(complex(0.1, detuning), complex(1.1, detuning)), polar(0.95, -hz[index] * 5e-9));
  });
  const transmission = complexArray(hz.length, (index) => polar(0.25, hz[index] * 7e-9));
  return createNetwork(hz, [reflection, transmission, transmission, reflection], { kind: 'virtual', label: 'test' });
};

export const largestDifference = (a: ComplexArray, b: ComplexArray) =>
  a.re.reduce((largest, _, index) => Math.max(largest, abs(sub(at(a, index), at(b, index)))), 0);

/** How far a sweep of `subject` is from what the receivers saw at its frequencies. */
export function errorOf(network: Network, corrected: boolean, subject = resonator) {
  const [reflection, transmission] = new FrontEnd(subject, 0, seededRandom(0)).response(network.hz, corrected);
  const forward = s21(network);
  return Math.max(largestDifference(s11(network), reflection), forward ? largestDifference(forward, transmission) : 0);
}

/** A noiseless virtual analyser, with everything that the host sent to it. */
export function virtualRig(model: VirtualModel, options: Partial<VirtualOptions> = {}) {
  const device = new VirtualAnalyser({ model, subject: resonator, noise: 0, seed: 1, msPerPoint: 2, ...options });
  const sent: string[] = [];
  const heard = { atMs: 0 };
  const connect = (transcript?: Transcript) =>
    connectThrough(
      'test-port',
      async ({ onData, onLost }) => {
        const hear = (bytes: Buffer) => ((heard.atMs = performance.now()), onData(bytes));
        const stream = await device.openStream({ onData: hear, onLost });
        return { ...stream, write: (bytes) => (sent.push(bytes.toString('latin1')), stream.write(bytes)) };
      },
      { transcript },
    );
  /** As another program would, before ours connects. */
  const type = async (text: string) => {
    const stream = await device.openStream({ onData() {}, onLost() {} });
    stream.write(Buffer.from(text, 'latin1'));
    await stream.close();
  };
  return { device, sent, heard, connect, type };
}

const realSetImmediate = setImmediate;
const realTurn = () => new Promise((resolve) => realSetImmediate(resolve));

/** Runs work on a simulated clock, so that deadlines of seconds take none. It fails if the work never ends. */
export async function inVirtualTime<T>(work: () => Promise<T>): Promise<T> {
  vi.useFakeTimers();
  try {
    let isSettled = false;
    const result = work().finally(() => (isSettled = true));
    result.catch(() => {});
    for (await realTurn(); !isSettled; await realTurn()) {
      if (vi.getTimerCount() === 0 || performance.now() > 3_600_000) throw new Error('The work hangs.');
      vi.advanceTimersToNextTimer();
    }
    return await result;
  } finally {
    vi.useRealTimers();
  }
}
