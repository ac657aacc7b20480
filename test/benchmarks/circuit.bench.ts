import { median, range } from 'd3-array';
import { align } from '#simulation/alignment/align.ts';
import { simulateAligned } from '#simulation/alignment/simulate-aligned.ts';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { withParameters } from '#board/filtenna/board.ts';
import { referenceRun } from '#test/shared/simulation/circuit/reference-runs.ts';

const { design, network } = referenceRun('model-1.s1p');

function report(what: string, repeats: number, work: (repeat: number) => unknown) {
  const times = range(repeats).map((repeat) => {
    const start = performance.now();
    work(repeat);
    return performance.now() - start;
  });
  console.log(`${what}: median ${median(times)!.toFixed(2)} ms, first ${times[0].toFixed(1)} ms`);
}

// As a slider would, each repeat asks for another design.
const dragged = (repeat: number) => withParameters(design, { d1: 2.8 + repeat / 1000 });
report('circuit model, model 1, 501 points (under 10 ms)', 200, (repeat) =>
  simulateCircuit(dragged(repeat), network.hz),
);
report('aligning it to a full-wave run', 9, () => align(design, network));
const alignment = align(design, network);
report('aligned model, 501 points', 200, (repeat) => simulateAligned(alignment, dragged(repeat), network.hz));
