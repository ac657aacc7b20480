import { describe, expect, test } from 'vitest';
import { createPlainEngine } from '#simulation/fullwave/engine/plain-engine.ts';
import { addAbsorbingWall } from '#simulation/fullwave/operator/absorber.ts';
import { modelBoard } from '#simulation/fullwave/operator/board-model.ts';
import { emptyLattice, nodeAt } from '#simulation/fullwave/operator/lattice.ts';
import { buildOperator } from '#simulation/fullwave/operator/operator.ts';
import { stableTimeStep } from '#simulation/fullwave/operator/time-step.ts';
import { planRun } from '#simulation/fullwave/plan-run.ts';
import { pulseFor, pulseWaveform } from '#simulation/fullwave/signal/pulse.ts';
import { across, AXES } from '#simulation/fullwave/units.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { threadedEngineFactory } from '#main/solver/threaded-engine.ts';
import { RO3003, steppedLine } from '#test/support/fullwave.ts';

const uniform = (cells, mm) => new Array(cells).fill(mm);

/** Makes both walls normal to an axis perfect conductors. */
function addMetalWalls(lattice, normal) {
  const [u, v] = across(normal);
  for (const wall of [0, lattice.size[normal] - 1]) {
    for (let a = 0; a < lattice.size[u]; a++) {
      for (let b = 0; b < lattice.size[v]; b++) {
        const node = wall * lattice.stride[normal] + a * lattice.stride[u] + b * lattice.stride[v];
        lattice.capacitance[u][node] = lattice.capacitance[v][node] = Infinity;
      }
    }
  }
}

const upright = (engine, node) => engine.meter([{ field: 'voltage', axis: 2, node, scale: 1 }])()[0];

describe('the SIMD engine', () => {
  const layout = steppedLine(
    [
      [6, 3],
      [5, 1],
    ],
    { ...RO3003, lossTangent: 0.02, copperThickness: 0.035 },
    10,
  );
  const { operator, ports, band } = modelBoard(planRun({ layout, grid: DEFAULT_GRID, quality: 'draft' }));
  const source = { edges: ports[0], waveform: pulseWaveform(pulseFor(band), operator.timeStep) };
  const fields = (createEngine, steps, calls = 1) => {
    const engine = createEngine(operator, source);
    for (let call = 0; call < calls; call++) engine.advance(steps);
    engine.close();
    const taps = ['voltage', 'current'].flatMap((field) =>
      AXES.flatMap((axis) => Array.from({ length: operator.nodes }, (_, node) => ({ field, axis, node, scale: 1 }))),
    );
    return engine.meter(taps)();
  };
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

  test('gives the fields of the plain engine', () => {
    const [plain, fast] = [fields(createPlainEngine, 360), fields(threadedEngineFactory(1), 360)];
    expect(largest(plain)).toBeGreaterThan(0.01);
    expect(largest(plain.map((value, index) => value - fast[index]))).toBeLessThan(1e-4 * largest(plain));
  });

  test('gives the same bits on three threads as on one', () => {
    const [alone, shared] = [1, 3].map((threads) => fields(threadedEngineFactory(threads), 840, 40));
    expect(shared.every((value, index) => value === alone[index])).toBe(true);
  });
});

describe('a metal box of 30 x 20 x 10 mm', () => {
  const exact = Math.PI * Math.hypot(1 / 30, 1 / 20);

  /** The TM110 angular frequency, from the zero crossings of a field that a narrow burst leaves ringing. */
  function ringingAt(cellMm) {
    const lattice = emptyLattice([
      uniform(30 / cellMm, cellMm),
      uniform(20 / cellMm, cellMm),
      uniform(10 / cellMm, cellMm),
    ]);
    for (const axis of AXES) addMetalWalls(lattice, axis);
    const timeStep = cellMm / 8;
    const column = Array.from({ length: 10 / cellMm }, (_, k) => ({
      axis: 2,
      node: nodeAt(lattice, 15 / cellMm, 10 / cellMm, k),
      drive: 1,
    }));
    const waveform = pulseWaveform({ omega: exact, width: 60 }, timeStep);
    const engine = threadedEngineFactory(1)(buildOperator(lattice, timeStep), { edges: column, waveform });
    const stride = engine.stepsAtOnce;
    engine.advance(stride * Math.ceil(waveform.length / stride));
    const volts = Array.from({ length: 200 }, () => (engine.advance(stride), upright(engine, column[0].node)));
    const sum = (term) =>
      volts.slice(1, -1).reduce((total, value, n) => total + term(value, volts[n] + volts[n + 2]), 0);
    return Math.acos(sum((value, beside) => value * beside) / sum((value) => 2 * value * value)) / (stride * timeStep);
  }

  test('rings at its exact frequency, with an error that falls as the square of the cell', () => {
    const [coarse, fine] = [2.5, 1.25].map((cellMm) => ringingAt(cellMm) / exact - 1);
    expect(Math.abs(fine)).toBeLessThan(0.0015);
    expect(coarse / fine).toBeCloseTo(4, 0);
  });

  test("has Courant's time step", () => {
    const step = stableTimeStep(emptyLattice([uniform(30, 1), uniform(20, 1), uniform(10, 1)]));
    expect(step * Math.sqrt(3)).toBeGreaterThan(0.96);
    expect(step * Math.sqrt(3)).toBeLessThan(1);
  });
});

test('the absorbing wall reflects under -40 dB of a plane wave at 20 cells a wavelength', () => {
  const lattice = emptyLattice([uniform(1, 1), uniform(400, 1), uniform(1, 1)]);
  addMetalWalls(lattice, 2);
  addAbsorbingWall(lattice, 1, 'high');
  const edges = [0, 1].map((i) => ({ axis: 2, node: nodeAt(lattice, i, 0, 0), drive: 1 }));
  const engine = createPlainEngine(buildOperator(lattice, 0.25), {
    edges,
    waveform: pulseWaveform({ omega: Math.PI / 10, width: 30 }, 0.25),
  });
  const peakOver = (steps) =>
    Math.max(
      ...Array.from(
        { length: steps },
        () => (engine.advance(1), Math.abs(upright(engine, nodeAt(lattice, 0, 200, 0)))),
      ),
    );
  const [incident, reflected] = [peakOver(2000), peakOver(1500)];
  expect(20 * Math.log10(reflected / incident)).toBeLessThan(-40);
});
