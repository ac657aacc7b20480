// Closed-form stand-ins for the solver on imported boards, to test the logic of a fit or a search quickly.
import { pcbOf, type Board } from '#board/filtenna/board.ts';
import { shapeBounds } from '#board/geometry/shape.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import type { FullWaveRequest, FullWaveResult } from '#simulation/fullwave/fullwave.ts';
import { complexZeros, mapComplex } from '#base/math/complex-array.ts';
import { add, complex, div, mul, ONE, polar, scale, sub, type Complex } from '#base/math/complex.ts';
import { gridFrequencies, type Grid } from '#rf/frequency.ts';
import { createNetwork, type Network } from '#rf/network.ts';

type Toy = (pcb: Pcb, hz: Float64Array) => Network;

const tabulate = (hz: Float64Array, valueAt: (hz: number) => Complex) =>
  mapComplex(complexZeros(hz.length), (_, index) => valueAt(hz[index]));

/** Of `invertedF()`: 2200 MHz as drawn. */
export function armHz({ layers, dielectrics, masks }: Pcb): number {
  const lengthMm = shapeBounds(layers[0].copper)[2] + 2;
  return (
    (2.2e9 * (32 / lengthMm) * (4.3 / dielectrics[0].permittivity) ** 0.3) / (1 + 0.3 * (masks.top?.thickness ?? 0))
  );
}

/** A series resonance with a Q of 12, behind its feed line and any capacitor across that. */
export const toyAntenna: Toy = (pcb, hz) => {
  const farads = pcb.parts[0]?.fitted?.value ?? 0;
  const reflection = tabulate(hz, (at) => {
    const z = complex(0.9 + pcb.dielectrics[0].lossTangent, 12 * (at / armHz(pcb) - armHz(pcb) / at));
    const y = add(div(ONE, z), complex(0, 2 * Math.PI * at * farads * 50));
    return mul(div(sub(ONE, y), add(ONE, y)), polar(1, -at * 2e-9 * Math.sqrt(pcb.dielectrics[0].permittivity)));
  });
  return createNetwork(hz, [reflection], { kind: 'fullwave', label: 'toy' });
};

/** The same behind a second resonator that moves with it: two dips, of which the upper is the deeper. */
export const toyFiltenna: Toy = (pcb, hz) => {
  const reflection = tabulate(hz, (at) => {
    const detuning = at / armHz(pcb) - armHz(pcb) / at;
    const y = add(div(ONE, complex(0.7, 7 * detuning)), complex(0, 9 * (detuning + 0.01)));
    return div(sub(ONE, y), add(ONE, y));
  });
  return createNetwork(hz, [reflection], { kind: 'fullwave', label: 'toy' });
};

/** A ring between two ports: a weak peak of S21 at each multiple of about 1.5 GHz. */
export const toyRing: Toy = ({ dielectrics: [{ permittivity, lossTangent }] }, hz) => {
  const firstHz = 1.5e9 * Math.sqrt(4.3 / permittivity);
  const through = (at: number): Complex =>
    [1, 2, 3]
      .map((n) =>
        div(complex(0.004 * n), complex(0.004 * n + 0.02 + lossTangent, at / (n * firstHz) - (n * firstHz) / at)),
      )
      .reduce(add);
  const line = (at: number): Complex => polar(1, (-2 * at) / firstHz);
  const s21 = tabulate(hz, (at) => mul(scale(through(at), -1), line(at)));
  const s11 = tabulate(hz, (at) => mul(sub(ONE, through(at)), line(at)));
  return createNetwork(hz, [s11, s21, s21, s11], { kind: 'fullwave', label: 'toy' });
};

export const toySweep = (toy: Toy, board: Board, grid: Grid): Network => toy(pcbOf(board), gridFrequencies(grid));

export function toySolver(toy: Toy) {
  const requests: FullWaveRequest[] = [];
  const solve = async (request: FullWaveRequest): Promise<FullWaveResult> => {
    requests.push(request);
    const network = toy(request.layout as Pcb, gridFrequencies(request.grid));
    return { network, quality: 'normal', cells: 0, steps: 0, seconds: 0, solverVersion: 0, source: 'solved' };
  };
  return { solve, requests };
}
