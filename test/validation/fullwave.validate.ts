// The figures in docs/accuracy.md. Each case prints its row.
import { beforeAll, describe, expect, test } from 'vitest';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { exportBoard } from '#board/export/export-board.ts';
import { pcbOf, withParameters } from '#board/filtenna/board.ts';
import { importArtwork } from '#board/import/import-artwork.ts';
import { layoutToPcb } from '#board/layout/layout-to-pcb.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { turnPcb } from '#board/pcb/move-pcb.ts';
import { substrateAt } from '#simulation/microstrip/causal-dielectric.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { decibels, s11, s21 } from '#rf/network.ts';
import { interpolate } from '#rf/resample.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { readTrace } from '../support/bench-sweep.ts';
import {
  lineConstants,
  referenceCurve,
  referenceLayout,
  resonator,
  solveHere,
  steppedLine,
} from '../support/fullwave.ts';
import { lacks } from '../support/needs.ts';
import { referenceBoard } from '../support/openems.ts';
import { outsidePath } from '../support/paths.ts';

const solve = async (layout, options = {}) =>
  (await createSolver()({ layout, grid: DEFAULT_GRID, ...options })).network;
const shiftPercent = (ours, theirs) => 100 * (weightedCentreHz(ours) / weightedCentreHz(theirs) - 1);

describe.each(['normal', 'draft', 'fine'])('against openEMS on the %s mesh', (quality) => {
  test.each(['patch', 'patch-large-ground', 'real-patch', 'filter', 'model-1', 'offset-patch', 'coupled-filter'])(
    '%s',
    async (name) => {
      const reference = referenceCurve(name);
      const network = await solve(referenceLayout(name), { quality });
      const [shift, rms] = [shiftPercent(network, reference), rmsDifference(network, reference)];
      console.log(`${name}, ${quality}: centre ${shift.toFixed(2)} %, rms ${rms.toFixed(3)}`);
      expect(Math.abs(shift)).toBeLessThan(quality === 'normal' ? 0.15 : 0.3);
      expect(rms).toBeLessThan(quality === 'normal' ? 0.03 : 0.04);
    },
  );
});

function expectNear(label, network, reference, percent, rms) {
  const [shift, difference] = [shiftPercent(network, reference), rmsDifference(network, reference)];
  console.log(`${label}: centre ${shift.toFixed(2)} %, rms ${difference.toFixed(3)}`);
  expect(Math.abs(shift)).toBeLessThan(percent);
  expect(difference).toBeLessThan(rms);
}

describe.each([
  'two-layer/inverted-f',
  'two-layer/plate-monopole',
  'two-layer/via-filter',
  'blind/disc-patch',
  'blind/triangle-patch',
  'blind/coplanar-monopole',
  'blind/slot-antenna',
  'blind/meander-inverted-f',
  'blind/slotted-ground-lowpass',
  'blind/disc-monopole',
  'blind/tapered-monopole',
])('%s against openEMS', (name) => {
  let shift, rms;
  beforeAll(async () => {
    const { board, grid, curve } = referenceBoard(name);
    // openEMS has one permittivity at every frequency. Ours falls with frequency, so it is made equal at the span's centre.
    const { permittivity } = substrateAt(board.substrate, (grid.startHz + grid.stopHz) / 2, 2.45e9);
    const network = await solve(pcbOf(withParameters(board, { permittivity })), { grid });
    [shift, rms] = [shiftPercent(network, curve), rmsDifference(network, curve)];
    console.log(`${name}: centre ${shift.toFixed(2)} %, rms ${rms.toFixed(3)}`);
  });

  // The via filter's reference is itself uncertain by 0.03.
  test('has its shape', () => expect(rms).toBeLessThan(name.endsWith('via-filter') ? 0.05 : 0.03));

  // A known miss, at 0.55 %, against a reference that was still rising.
  (name.endsWith('lowpass') ? test.fails : test)('has its centre', () => expect(Math.abs(shift)).toBeLessThan(0.5));
});

describe.each([30, 45])("model 1's Gerbers turned by %d degrees", (degrees) => {
  const turned = () => {
    const board = importedBoard({ name: 'turned', pcb: turnPcb(layoutToPcb(referenceLayout('model-1')), degrees) });
    const { fileName: name, content: bytes } = exportBoard({ board, kind: 'gerber' });
    return pcbOf(importArtwork({ files: [{ name, bytes }] }).board);
  };

  test('turned back by the solver', async () => {
    expectNear(`${degrees} degrees`, await solve(turned()), referenceCurve('model-1'), 0.3, 0.05);
  });

  test('as they lie', () => {
    const { network } = solveHere(turned(), { fixedTurnDeg: 0, threads: 2 });
    expectNear(`${degrees} degrees, as they lie`, network, referenceCurve('model-1'), 0.3, 0.05);
  });
});

async function hairpinShiftsMHz() {
  const hairpin = resonator([
    [-1.11, 7, 1.11, 25.73],
    [-1.11, 23.51, 7.77, 25.73],
    [5.55, 7, 7.77, 25.73],
  ]);
  const grid = { startHz: 2.47e9, stopHz: 2.52e9, points: 5001 };
  const dipMHz = async (layout) => {
    const network = await solve(layout, { grid });
    const db = decibels(s11(network));
    return network.hz[db.indexOf(Math.min(...db))] / 1e6;
  };
  const thick = layoutToPcb({ ...hairpin, substrate: { ...hairpin.substrate, copperThickness: 0.035 } });
  const [sheet, real] = [await dipMHz(hairpin), await dipMHz(thick)];
  // Very rough copper has twice the surface impedance, so it takes the internal inductance's share once more.
  const internal = real - (await dipMHz({ ...thick, roughness: 1 }));
  console.log(
    `hairpin: +${(real - sheet + internal).toFixed(2)} MHz as a perfect conductor, ${internal.toFixed(1)} MHz less as copper`,
  );
  return { perfect: real - sheet + internal, internal };
}

describe('35 um of copper on a hairpin', () => {
  let shifts;
  beforeAll(async () => (shifts = await hairpinShiftsMHz()));

  // That figure is the estimated limit of runs that were still rising at 10.4.
  test("raises it within 1 MHz of openEMS's 11", () => expect(Math.abs(shifts.perfect - 11)).toBeLessThan(1));

  test('takes 1 to 2 MHz back by its internal inductance', () => {
    expect(shifts.internal).toBeGreaterThan(1);
    expect(shifts.internal).toBeLessThan(2);
  });
});

test.each([
  resonator([[-1.11, 7, 1.11, 45.6]], 'straight resonator'),
  resonator(
    [
      [-1.11, 7, 1.11, 25.9],
      [-1.11, 23.68, 7.77, 25.9],
      [5.55, 7, 7.77, 25.9],
    ],
    'folded resonator',
  ),
])('a $name rings within 0.05 % on the normal and the fine mesh', async (layout) => {
  const grid = { startHz: 2.4e9, stopHz: 2.5e9, points: 2001 };
  const dipHz = async (quality) => {
    const network = await solve(layout, { grid, quality });
    const db = decibels(s11(network));
    return network.hz[db.indexOf(Math.min(...db))];
  };
  const [normal, fine] = [await dipHz('normal'), await dipHz('fine')];
  console.log(`${layout.name}: ${normal / 1e6} and ${fine / 1e6} MHz`);
  expect(Math.abs(normal / fine - 1)).toBeLessThan(0.0005);
});

describe.skipIf(lacks('measured'))('against real boards', () => {
  const measured = (...parts) => readTrace(outsidePath('measured', ...parts));
  const fr4 = { permittivity: 4.4, height: 1.55, lossTangent: 0.017, copperThickness: 0.05 };
  const dbAt = (network, values, hz) => interpolate(network.hz, decibels(values), Float64Array.of(hz))[0];

  test('straight lines', async () => {
    const ours = lineConstants(
      await solve(steppedLine([[100, 3]], fr4, 40)),
      await solve(steppedLine([[200, 3]], fr4, 40)),
      100,
      2.4e9,
      3.3,
    );
    const real = lineConstants(measured('lines', 'thru-100.s2p'), measured('lines', 'thru-200.s2p'), 100, 2.4e9, 3.3);
    console.log('straight lines, ours then measured:', ours, real);
    expect(Math.abs(ours.effectivePermittivity / real.effectivePermittivity - 1)).toBeLessThan(0.01);
    expect(Math.abs(ours.nepersPerMetre / real.nepersPerMetre - 1)).toBeLessThan(0.1);
  });

  test('the stepped line', async () => {
    const layout = steppedLine(
      [
        [50, 3],
        [20, 8],
        [20, 1],
        [50, 3],
      ],
      fr4,
      40,
    );
    const [ours, real] = [
      await solve(layout, { grid: { startHz: 1e9, stopHz: 3e9, points: 401 } }),
      measured('lines', 'stepped-140.s2p'),
    ];
    const figures = (network) =>
      [1e9, 2e9, 2.4e9, 3e9].map((hz) =>
        [s11, s21].map((pick) => dbAt(network, pick(network), hz).toFixed(2)).join(' / '),
      );
    console.log(`stepped line: rms ${rmsDifference(ours, real).toFixed(3)}`, figures(ours), figures(real));
    expect(rmsDifference(ours, real)).toBeLessThan(0.04);
  });

  // Its laminate was assumed and not measured, so the check is loose.
  test('the stepped low-pass filter', async () => {
    const sections = [
      [4.5, 0.5],
      [1.5, 20.5],
      [18, 0.5],
      [2.5, 20.5],
      [18, 0.5],
      [1.5, 20.5],
      [4.5, 0.5],
    ];
    const layout = steppedLine(
      sections,
      { permittivity: 4.2, height: 0.8, lossTangent: 0.035, copperThickness: 0.035 },
      36,
    );
    const ours = await solve(layout, { grid: { startHz: 0.1e9, stopHz: 2.7e9, points: 1301 } });
    const real = measured('stepped-lowpass', 'measured.s2p');
    const cutoffHz = (network) => network.hz[decibels(s21(network)).findIndex((db) => db < -3)];
    const figures = (network) =>
      `-3 dB at ${Math.round(cutoffHz(network) / 1e6)} MHz, ${dbAt(network, s21(network), 2.4e9).toFixed(1)} dB at 2.4 GHz`;
    console.log(
      `low-pass: ours ${figures(ours)}; measured ${figures(real)}; rms ${rmsDifference(ours, real).toFixed(3)}`,
    );
    expect(Math.abs(cutoffHz(ours) / cutoffHz(real) - 1)).toBeLessThan(0.05);
  });
});
