import { expect, test } from 'vitest';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { ISM_MASK } from '#analysis/compare/limit-mask.ts';
import { withParameters } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { diagnose } from '#analysis/diagnosis/diagnose.ts';
import { writeReport } from '#figures/report/report.ts';
import { DEFAULT_GRID, gridFrequencies } from '#rf/frequency.ts';
import { withOrigin } from '#rf/network.ts';
import { PI_BOARD } from '#test/shared/analysis/matching/pi-board.ts';
import { circuitSolver, throughCable, withoutPhase } from '#test/support/bench-sweep.ts';

const board = PRINTED_DESIGNS.patch;
const hz = gridFrequencies(DEFAULT_GRID);
const measured = throughCable(simulateCircuit(withParameters(board, { permittivity: 3.1 }), hz));
const content = {
  measurement: { network: measured },
  simulated: simulateCircuit(board, hz),
  mask: ISM_MASK,
  writtenAt: '2026-01-02T03:04:05Z',
};

test('a sweep with neither a board nor a simulation has a report', () => {
  const html = writeReport({ ...content, simulated: undefined });
  expect(html).toMatch(/<h1>sweep: sweep<.*Misses by.*Resonance/s);
  expect(html).not.toMatch(/Simulat|FSV/);
});

test('what an import assumed is given without the flags that would change it', () => {
  const assumed = ['The height was taken as 1.6 mm. Give yours with --set height=.', 'The copper is bare.'];
  expect(writeReport({ ...content, board: { ...PI_BOARD, assumed } })).toContain('1.6 mm. The copper is bare.');
});

test('it holds the drawing, charts, cause and settings, and needs nothing from outside', async () => {
  const diagnosis = await diagnose({ measured, board, mask: ISM_MASK, confirm: false }, circuitSolver(board).solve);
  const network = withOrigin(measured, { instrument: 'NanoVNA-H4', calibration: 'bench kit' });
  const solver = { quality: 'fine', cells: 123_456, steps: 9000, solverVersion: 1 } as const;
  const html = writeReport({
    ...content,
    measurement: { network, settings: { average: 4 } },
    board,
    diagnosis,
    solver,
  });
  for (const part of ['patch from above', 'Smith chart', 'substrate permittivity of 3.1', 'patchY1', 'Not confirmed'])
    expect(html).toContain(part);
  for (const setting of ['NanoVNA-H4', 'bench kit', 'average of 4', 'fine mesh, 123,456 cells'])
    expect(html).toContain(setting);
  expect(html).not.toMatch(/<script|<link|<img|url\(|NaN|undefined/);
});

test("a user's text stays text", () => {
  const name = '<b onclick="x">R&D</b>';
  const network = withOrigin(measured, { label: name, instrument: name, calibration: name, warnings: [name] });
  const html = writeReport({ ...content, measurement: { network }, board: { ...board, name } });
  expect(html).not.toContain('<b ');
  expect(html).toContain('R&#38;D');
});

test('a virtual sweep is called virtual, never measured', () => {
  const html = writeReport({ ...content, measurement: { network: withOrigin(measured, { kind: 'virtual' }) } });
  expect(html).toContain('No real board was measured');
  expect(html).not.toContain('Measured');
});

test('without phase there is no Smith chart', () => {
  const html = writeReport({
    ...content,
    measurement: { network: withoutPhase(measured) },
    simulated: withoutPhase(content.simulated),
  });
  expect(html).not.toContain('Smith');
});
