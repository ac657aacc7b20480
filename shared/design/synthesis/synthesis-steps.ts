import { range } from 'd3-array';
import { formatShare } from '#analysis/performance/radiation.ts';
import { drawnLayout } from '#board/filtenna/board.ts';
import { cutName, dimension } from '#board/filtenna/design.ts';
import { DIMENSIONS, type DimensionName } from '#board/filtenna/parameters.ts';
import { boardSize, formatMm } from '#board/layout/format-mm.ts';
import { widthForImpedance } from '#simulation/microstrip/line.ts';
import { patchResonance, patchSizeFor } from '#simulation/microstrip/patch-line-model.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { formatFrequency } from '#rf/frequency.ts';
import { figureRows } from '../optimiser/figure-rows.ts';
import { normalisedFrequency, type Couplings } from './band-pass.ts';
import { chebyshevAttenuationDb } from './chebyshev.ts';
import type { GapChoice } from './join.ts';
import { lineOhms } from './outline.ts';
import type { Synthesis } from './synthesise.ts';

type Row = readonly [label: string, value: string];

export interface SynthesisStep {
  readonly id: 'patch' | 'prototype' | 'lumped' | 'couplings' | 'feed' | 'gaps' | 'dimensions';
  readonly title: string;
  readonly rows: readonly Row[];
}

export const SOLVER_NAMES = { circuit: 'circuit model', fullwave: 'full-wave' } as const;

const mm = (value: number): string => `${value.toFixed(2)} mm`;
const list = (values: readonly number[]): string => values.map((value) => value.toFixed(4)).join(', ');
const couplings = ({ qe, k, qeOut }: Couplings): string =>
  [`Qe ${qe.toFixed(2)}`, ...(k.length > 0 ? [`k ${list(k)}`] : []), `last Q ${qeOut.toFixed(2)}`].join('; ');

function patchRows({ target, design, readings, solver }: Synthesis): Row[] {
  const { substrate, centreHz } = target;
  const size = patchSizeFor(substrate, centreHz);
  const { effectivePermittivity, extensionMm } = patchResonance(substrate, size);
  const sheetMm = widthForImpedance({ ...substrate, copperThickness: 0 }, SYSTEM_OHMS, centreHz);
  const [length, width] = [dimension(design, 'AefeedL'), dimension(design, 'AefeedW')];
  return [
    ['Width and length, by formula', `${size.widthMm.toFixed(2)} × ${mm(size.lengthMm)}`],
    ['Effective permittivity', effectivePermittivity.toFixed(3)],
    ['Extension at each edge', mm(extensionMm)],
    ['50 Ω line', `${mm(sheetMm)} as a thin sheet, ${mm(dimension(design, 'feedW'))} as drawn`],
    ['Matching line', `${lineOhms(target, width).toFixed(0)} Ω, ${mm(width)} wide, ${mm(length)} long`],
    [`Patch Q (${SOLVER_NAMES[solver]})`, readings.patch.q.toFixed(1)],
  ];
}

function prototypeRows({ target, filter, joint }: Synthesis): Row[] {
  const { order, rippleDb, returnLossDb, stopBand, centreHz, fractionalBandwidth } = target;
  const rows: Row[] = [
    ['Ripple', `${Number(rippleDb.toPrecision(4))} dB, a return loss of ${returnLossDb.toFixed(2)} dB`],
    ['Order', String(order)],
    [`g1 to g${order + 1}, filter alone`, list(filter.g)],
    [`g1 to g${order + 2}, with the patch`, list(joint.g)],
  ];
  if (!stopBand) return rows;
  const omega = normalisedFrequency(stopBand.hz, centreHz, fractionalBandwidth);
  const givenDb = chebyshevAttenuationDb(order, rippleDb, omega);
  const attenuation = `${givenDb.toFixed(1)} dB from the ideal filter, for a need of ${stopBand.attenuationDb} dB`;
  return rows.toSpliced(2, 0, [`At ${formatFrequency(stopBand.hz)}`, attenuation]);
}

const gapRow = ({ name, quantity, wanted, given, reached }: GapChoice): Row => [
  `${name}, for ${quantity} ${wanted.toPrecision(3)}`,
  `${formatMm(given.gapMm)} mm${reached ? '' : `, which gives only ${given.value.toPrecision(3)}`}`,
];

function dimensionRows(synthesis: Synthesis): Row[] {
  const { design, gaps, returnLossDb, solver, efficiency, radiation } = synthesis;
  const listed = (names: readonly DimensionName[]): string =>
    `${names.map((name) => `${name} ${formatMm(dimension(design, name))}`).join(', ')} mm`;
  return [
    ['Hairpins', listed(['resX1', 'resW', 'resG'])],
    ['Cuts', listed(range(design.hairpins).map(cutName))],
    ['Gaps', listed(gaps.map((gap) => gap.name))],
    ['Feed', listed(['feedX', 'portL', 'portW'])],
    [DIMENSIONS.AfeedL.group, listed(['AfeedL', 'AfeedW', 'AefeedL', 'AefeedW'])],
    ['Patch', listed(['patchX1', 'patchY1'])],
    ['Board', boardSize(drawnLayout(design).board)],
    [`Worst return loss (${SOLVER_NAMES[solver]})`, `${returnLossDb.toFixed(1)} dB`],
    ...(radiation
      ? figureRows(radiation, synthesis.yield)
      : [['Efficiency, estimated', formatShare(efficiency)] as const]),
  ];
}

/** The procedure with its numbers, for the screen and the command line alike. */
export function synthesisSteps(synthesis: Synthesis): SynthesisStep[] {
  const { target, filter, joint, matched, lumped, gaps, solver } = synthesis;
  const gapRows = (quantity: 'Qe' | 'k'): Row[] => gaps.filter((gap) => gap.quantity === quantity).map(gapRow);
  const steps: SynthesisStep[] = [
    { id: 'patch', title: 'Patch and matching line', rows: patchRows(synthesis) },
    { id: 'prototype', title: 'Chebyshev prototype', rows: prototypeRows(synthesis) },
    {
      id: 'lumped',
      title: 'Lumped band-pass filter, from 50 Ω',
      rows: lumped.map(({ kind, henries, farads }, index) => [
        `Resonator ${index + 1}, ${kind}`,
        `${(henries * 1e9).toPrecision(4)} nH, ${(farads * 1e12).toPrecision(4)} pF`,
      ]),
    },
    {
      id: 'couplings',
      title: 'Couplings',
      rows: [
        ['Fractional bandwidth', `${(100 * target.fractionalBandwidth).toFixed(2)} %`],
        ['Filter alone', couplings(filter)],
        ['With the patch as last resonator', couplings(joint)],
        [
          "Used, for this patch's Q",
          matched
            ? `${couplings(matched)}; ${matched.returnLossDb.toFixed(1)} dB without loss`
            : "the filter's own: the patch is broad enough to be a plain load",
        ],
      ],
    },
    { id: 'feed', title: `Feed gaps for Qe (${SOLVER_NAMES[solver]})`, rows: gapRows('Qe') },
    { id: 'gaps', title: `Hairpin gaps for k (${SOLVER_NAMES[solver]})`, rows: gapRows('k') },
    {
      id: 'dimensions',
      title: 'Dimensions, joined and tuned',
      rows: dimensionRows(synthesis),
    },
  ];
  return steps.filter((step) => step.rows.length > 0);
}
