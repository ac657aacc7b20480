// Closed-form models stand in for the solver. The real boards are in test/validation.
import { describe, expect, test } from 'vitest';
import { ISM_MASK, returnLossMask } from '#analysis/compare/limit-mask.ts';
import { diagnose } from '#analysis/diagnosis/diagnose.ts';
import { etchFrom, heightFromThickness } from '#analysis/diagnosis/known.ts';
import { mapComplex } from '#base/math/complex-array.ts';
import { add, complex, scale } from '#base/math/complex.ts';
import { pcbOf, withParameters } from '#board/filtenna/board.ts';
import { withStretch } from '#board/filtenna/mark-stretch.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { USUAL_MASK } from '#board/pcb/pcb.ts';
import { centreHz, ISM_BAND } from '#rf/frequency.ts';
import { throughCable } from '#test/support/bench-sweep.ts';
import { invertedF } from '#test/support/inverted-f.ts';
import { armHz, toyAntenna, toyRing, toySolver, toySweep } from '#test/support/toy-solvers.ts';

const changed = (change) => importedBoard({ ...invertedF(), pcb: { ...invertedF().pcb, ...change } });
const codes = ({ findings }) => findings.map(({ code }) => code);
const textOf = ({ findings }, code) => findings.find((one) => one.code === code)?.text;
const lower = (board) => withParameters(board, { permittivity: 4.0 });

describe('over the whole sweep', () => {
  const [port] = invertedF().pcb.ports;
  const ring = changed({ ports: [port, port] });
  const sweepOf = (board) => toySweep(toyRing, board, { startHz: 1e9, stopHz: 5e9, points: 601 });
  const run = (measured) => diagnose({ measured, board: ring, mask: [] }, toySolver(toyRing).solve);
  const bump = (hz) => Math.exp(-(((hz - 2.2e9) / 4e7) ** 2));
  const spoilt = (network, index, spoil) => ({
    ...network,
    s: network.s.with(
      index,
      mapComplex(network.s[index], (value, at) => spoil(value, network.hz[at])),
    ),
  });
  const leaking = (network) => spoilt(network, 2, (value, hz) => add(value, complex(0.15 * bump(hz))));

  test('a sound board is cleared, with the span', async () => {
    const diagnosis = await run(sweepOf(ring));
    expect(diagnosis).toMatchObject({ causes: [], remedy: null, unexplained: [], span: { startHz: 1e9, stopHz: 5e9 } });
    expect(codes(diagnosis)).toContain('noFault');
  });

  test.each([
    ['S21', leaking],
    ['S11', (network) => spoilt(network, 0, (value, hz) => scale(value, 1 - 0.2 * bump(hz)))],
  ])('a board whose %s differs between its resonances is not cleared', async (name, spoil) => {
    const diagnosis = await run(spoil(sweepOf(ring)));
    expect(diagnosis.explained).toBe(false);
    expect(textOf(diagnosis, 'disagrees')).toMatch(new RegExp(`${name} over 21\\d0–22\\d0 MHz`));
  });

  test('a cause is named beside what it leaves unexplained, which does not bend it', async () => {
    const diagnosis = await run(leaking(sweepOf(lower(ring))));
    expect(diagnosis).toMatchObject({ causes: ['permittivity'], unexplained: [{ parameter: 'S21' }] });
    expect(diagnosis.parameters.permittivity.value).toBeCloseTo(4.0, 1);
    expect(textOf(diagnosis, 'causes')).toContain('part of the sweep');
  });
});

describe('an antenna', () => {
  const sweepOf = (board) => throughCable(toySweep(toyAntenna, board, { startHz: 1.8e9, stopHz: 2.9e9, points: 221 }));
  const run = (built, board, more = {}) => {
    const { solve, requests } = toySolver(toyAntenna);
    const asked = diagnose({ measured: sweepOf(built), board, mask: ISM_MASK, ...more }, solve);
    return asked.then((diagnosis) => ({ ...diagnosis, requests }));
  };
  const marked = (board) => withStretch(board, 'arm', { x: 30, y: 56 });
  const masked = changed({ masks: { top: { ...USUAL_MASK, openings: [] } } });
  const withCapacitor = (board, pF) => {
    const part = {
      ref: 'C1',
      layer: 0,
      from: [10, 20],
      to: [12, 20],
      width: 0.5,
      fitted: { kind: 'C', value: pF * 1e-12 },
    };
    return importedBoard({ ...board, pcb: { ...board.pcb, parts: [part] } });
  };

  test('is stretched onto its band, for the laminate that it really has, in ten runs', async () => {
    const board = marked(masked);
    const { remedy, requests, findings } = await run(lower(board), board);
    expect(requests.length).toBeLessThanOrEqual(10);
    expect(remedy).toMatchObject({ scale: 1, solved: true, changes: [{ name: 'arm', from: 0 }] });
    const next = lower(withParameters(board, { arm: remedy.changes[0].to }));
    expect(Math.abs(armHz(pcbOf(next)) / centreHz(ISM_BAND) - 1)).toBeLessThan(0.002);
    expect(textOf({ findings }, 'stretch')).toMatch(
      /move “arm” in by 2\.\d\d mm, which takes its copper from 26\.00 to 23\./,
    );
  });

  test('is told when it is too narrow for its band', async () => {
    const mask = returnLossMask({ startHz: 2.1e9, stopHz: 2.4e9 });
    expect(textOf(await run(invertedF(), marked(invertedF()), { mask }), 'tooNarrow')).toMatch(/10 dB over 1\d\d MHz/);
  });

  test('has its mask blamed only once the permittivity is known', async () => {
    const built = withParameters(masked, { maskThickness: 0.07 });
    expect((await run(built, masked)).causes).not.toContain('maskThickness');
    const known = { permittivity: { value: 4.3 }, overEtch: { value: 0 } };
    const { causes, parameters } = await run(built, masked, { known });
    expect(causes).toEqual(['maskThickness']);
    expect(Math.abs(parameters.maskThickness.value - 0.07)).toBeLessThan(2 * parameters.maskThickness.sigma);
    expect(parameters.permittivity).toMatchObject({ known: true, value: expect.closeTo(4.3, 1) });
  });

  test('with no mask refuses a known mask, which would otherwise go unused', async () => {
    const known = { maskThickness: { value: 0.02 } };
    await expect(run(invertedF(), invertedF(), { known })).rejects.toMatchObject({ code: 'diagnosis.known-mask' });
  });

  test('has a wrong part named, and keeps the marked value on the next board', async () => {
    const board = marked(withCapacitor(masked, 1));
    const diagnosis = await run(withCapacitor(masked, 1.8), board);
    expect(textOf(diagnosis, 'causes')).toMatch(/C1 acting as 1\.[6-9]\d* ± [\d.]+ pF \(marked 1 pF\)/);
    expect(diagnosis.remedy.board.pcb.parts).toEqual(board.pcb.parts);
    expect(diagnosis.requests.length).toBeLessThanOrEqual(10);
  });

  test('that contradicts what is known is not explained, but can still be retuned', async () => {
    const board = marked(invertedF());
    const diagnosis = await run(invertedF(28), board, { known: { permittivity: { value: 4.3 } } });
    expect(diagnosis.explained).toBe(false);
    expect(codes(diagnosis)).toContain('checkKnown');
    expect(textOf(diagnosis, 'retune')).toMatch(/“arm” in by about 1\.[12]\d mm/);
  });

  test('readings become the fit’s own terms', () => {
    expect(heightFromThickness(withParameters(masked, { copperThickness: 0.035 }), 1.07)).toBe(0.98);
    expect([etchFrom('width', 1.9, 1.84), etchFrom('gap', 0.2, 0.26)]).toEqual([0.03, 0.03]);
  });
});
