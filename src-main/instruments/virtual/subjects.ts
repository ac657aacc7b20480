import { SMA_DELAY_PS } from '#board/pcb/sma-jack.ts';
import type { Alignment } from '#simulation/alignment/alignment.ts';
import { simulateAligned } from '#simulation/alignment/simulate-aligned.ts';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { bandOf, isDesign, withParameters, type Board } from '#board/filtenna/board.ts';
import type { Substrate } from '#board/layout/layout.ts';
import type { Design } from '#board/filtenna/design.ts';
import type { Attachment } from '#measurement/instruments/instrument.ts';
import { complexArray, mapComplex, type ComplexArray } from '#base/math/complex-array.ts';
import { complex, mul, polar } from '#base/math/complex.ts';
import { createNetwork, type Network, type Origin } from '#rf/network.ts';
import { interpolateComplex } from '#rf/resample.ts';
import type { Subject } from './front-end.ts';

/** How the virtual board differs from its drawing. */
const MIS_BUILD = { permittivityFactor: 1.013, overEtchMm: 0.02 } as const;
/** Far enough above the usual limit of 10 dB for the virtual analyser's noise and residual errors. */
const CLEAR_PASS_DB = 12;
/** One way: the connector, which lies beyond any calibration. */
export const CONNECTOR_SECONDS = SMA_DELAY_PS / 1e12;
/** What the higher permittivity does to a curve that has no model behind it. */
const FREQUENCY_FACTOR = 0.994;

const ORIGIN: Origin = { kind: 'virtual', label: 'Virtual board' };

const IDEAL_STANDARDS = { open: [1], short: [-1], load: [0], through: [0, 1, 1, 0] };

export const standardSubject =
  (standard: Exclude<Attachment, 'board'>): Subject =>
  (hz) =>
    createNetwork(
      hz,
      IDEAL_STANDARDS[standard].map((value) => complexArray(hz.length, () => complex(value))),
      ORIGIN,
    );

/** A recorded curve, with its frequencies scaled. Its end values hold beyond its ends. */
export const curveSubject =
  (curve: Network, frequencyFactor = 1): Subject =>
  (hz) => {
    const fromHz = curve.hz.map((frequency) => frequency * frequencyFactor);
    return createNetwork(
      hz,
      curve.s.map((values) => values && interpolateComplex(fromHz, values, hz)),
      ORIGIN,
    );
  };

function behindConnectors(subject: Subject): Subject {
  return (hz) => {
    const delay = (values: ComplexArray): ComplexArray =>
      mapComplex(values, (value, index) => mul(value, polar(1, -4 * Math.PI * hz[index] * CONNECTOR_SECONDS)));
    return createNetwork(
      hz,
      subject(hz).s.map((values) => values && delay(values)),
      ORIGIN,
    );
  };
}

const modelOf =
  (design: Design, alignment?: Alignment): Subject =>
  (hz) =>
    alignment ? simulateAligned(alignment, design, hz) : simulateCircuit(design, hz);

/** A design that meets its band is mis-built no further than leaves it passing, since a first start shows such a board. */
function misBuiltCopy(design: Design, alignment?: Alignment): Design {
  const misBuilt = (share: number): Design =>
    withParameters(design, {
      permittivity: design.substrate.permittivity * (1 + share * (MIS_BUILD.permittivityFactor - 1)),
      overEtch: design.overEtch + share * MIS_BUILD.overEtchMm,
    });
  const inBand = gridFrequencies({ ...bandOf(design), points: 41 });
  const passes = (share: number): boolean =>
    (worstReturnLossDb(modelOf(misBuilt(share), alignment)(inBand), bandOf(design)) ?? 0) > CLEAR_PASS_DB;
  return misBuilt(passes(0) ? ([1, 0.7, 0.5, 0.3, 0.15].find(passes) ?? 0) : 1);
}

/** A slightly mis-built copy of a design, by the aligned circuit model where there is an alignment. */
export const designSubject = (design: Design, alignment?: Alignment): Subject =>
  behindConnectors(modelOf(misBuiltCopy(design, alignment), alignment));

/** What the mis-built copy of a board is made on. */
export const misBuiltLaminate = (board: Board, alignment?: Alignment): Substrate =>
  isDesign(board)
    ? misBuiltCopy(board, alignment).substrate
    : { ...board.substrate, permittivity: board.substrate.permittivity * MIS_BUILD.permittivityFactor };

/** A slightly mis-built copy of a board that is known only by its full-wave curve. */
export const layoutSubject = (fullWave: Network): Subject => behindConnectors(curveSubject(fullWave, FREQUENCY_FACTOR));
