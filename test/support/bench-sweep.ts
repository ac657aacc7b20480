import { readFileSync } from 'node:fs';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { withParameters } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import type { FullWaveRequest, FullWaveResult } from '#simulation/fullwave/fullwave.ts';
import { magnitudes, mapComplex } from '#base/math/complex-array.ts';
import { add, complex, div, mul, ONE, polar, sub, type Complex } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { fromDb } from '#rf/decibel.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { createNetwork, s11, type Network } from '#rf/network.ts';

export const readTrace = (path: string) => readSweepFile(readFileSync(path), path).traces[0];

export const mapS11 = (network: Network, map: (value: Complex, hz: number) => Complex) =>
  createNetwork(network.hz, [mapComplex(s11(network), (value, index) => map(value, network.hz[index]))], {
    kind: 'imported',
    label: 'sweep',
  });

/** The board behind a connector's series inductance and a cable (delay and loss one way), with noise. */
export function throughCable(
  network: Network,
  { delayNs = 1.5, lossDb = 0.3, connectorNh = 0.1, noise = 0.003, seed = 1 } = {},
) {
  const random = seededRandom(seed);
  return mapS11(network, (value, hz) => {
    const z = add(div(add(ONE, value), sub(ONE, value)), complex(0, (2 * Math.PI * hz * connectorNh * 1e-9) / 50));
    const cable = polar(fromDb(-2 * lossDb * Math.sqrt(hz / 2.45e9)), -4 * Math.PI * hz * delayNs * 1e-9);
    return add(mul(div(sub(z, ONE), add(z, ONE)), cable), complex(noise * random.normal(), noise * random.normal()));
  });
}

export const withoutPhase = (network: Network): Network => ({
  ...network,
  hasPhase: false,
  s: network.s.map((values) => values && { re: magnitudes(values), im: new Float64Array(network.hz.length) }),
});

/** Answers full-wave requests for `design` with the circuit model, and keeps them, to test the fit quickly. */
export function circuitSolver(design: Design) {
  const requests: FullWaveRequest[] = [];
  const drawnPortMm = design.dimensions[design.topology === 'patch' ? 'AfeedW' : 'feedW'] ?? 0;
  const solve = async (request: FullWaveRequest): Promise<FullWaveResult> => {
    requests.push(request);
    const { substrate, ports } = request.layout;
    const built = withParameters({ ...design, substrate }, { overEtch: (drawnPortMm - ports[0].width) / 2 });
    const network = simulateCircuit(built, gridFrequencies(request.grid));
    return { network, quality: 'normal', cells: 0, steps: 0, seconds: 0, solverVersion: 0, source: 'solved' };
  };
  return { solve, requests };
}
