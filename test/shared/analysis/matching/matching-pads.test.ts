import { expect, test } from 'vitest';
import type { MatchingPart } from '#analysis/matching/match.ts';
import { fitMatch, matchingPads, matchTarget } from '#analysis/matching/matching-pads.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { PI_BOARD } from './pi-board.ts';

const coil: MatchingPart = { kind: 'L', place: 'series', value: 2.2e-9, tolerance: 0.05, ohms: 0.7 };
const capacitor: MatchingPart = { kind: 'C', place: 'shunt', value: 1e-12, tolerance: 0.05, ohms: 0 };
const fittedOn = (parts: MatchingPart[]) =>
  Object.fromEntries(fitMatch(PI_BOARD, parts).pcb.parts.map(({ ref, fitted }) => [ref, fitted]));

test('the pads are found in order from the port, though the antenna is joined to ground', () => {
  const { pads, delayPs, warnings } = matchTarget(PI_BOARD)!;
  expect(pads.map(({ ref, place }) => `${ref} ${place}`)).toEqual(['C1 shunt', 'L1 series', 'C2 shunt']);
  // 12 mm at 6.1 ps a millimetre, and the connector.
  expect(Math.abs(delayPs - 113)).toBeLessThan(3);
  expect(warnings).toEqual([]);
  expect(matchTarget(builtInDesign('patch')!)).toBeNull();
});

test('parts go onto the pads in order, and a spare series place gets a link', () => {
  expect(fittedOn([coil, capacitor])).toEqual({
    C1: null,
    L1: { kind: 'L', value: 2.2e-9, ohms: 0.7 },
    C2: { kind: 'C', value: 1e-12 },
    R9: null,
  });
  expect(fittedOn([capacitor])).toMatchObject({ C1: { kind: 'C' }, L1: { kind: 'R', value: 0 }, C2: null });
  expect(() => fittedOn([coil, coil])).toThrow(/cannot take/);
  expect(matchTarget(fitMatch(PI_BOARD, [coil]))!.warnings.join()).toMatch(/fitted at L1/);
});

test('a port across pads beside the antenna leaves out the parts that lead back to the radio', () => {
  const port = { kind: 'pads', x: 10.2, y: 13, to: [11.1, 13], width: 0.5, layer: 0 } as const;
  for (const given of [port, { ...port, x: 11.1, to: [10.2, 13] } as const])
    expect(matchingPads({ ...PI_BOARD.pcb, ports: [given] })).toEqual([{ ref: 'C2', place: 'shunt' }]);
});
