import { complexZeros, type ComplexArray } from '#base/math/complex-array.ts';
import { Cascade, CHAIN_COLUMNS } from './cascade.ts';
import type { CircuitTables } from './circuit-tables.ts';
import { NO_CORRECTIONS, type Corrections } from './corrections.ts';
import { filterStage } from './filter-stage.ts';
import { patchStage } from './patch-stage.ts';

function storeRatio(into: ComplexArray, point: number, re: number, im: number, overRe: number, overIm: number): void {
  const norm = overRe * overRe + overIm * overIm;
  into.re[point] = (re * overRe + im * overIm) / norm;
  into.im[point] = (im * overRe - re * overIm) / norm;
}

/** The S-parameters, row by row, of the parts joined in a chain. `onAntenna` sees an antenna's whole chain at each point. */
export function solveCircuit(
  tables: CircuitTables,
  corrections: Corrections = NO_CORRECTIONS,
  onAntenna?: (chain: Cascade, point: number) => void,
): ComplexArray[] {
  const { hz, centreHz, filter, output, patch } = tables;
  const { connector, filterInput, filterOutput, inputPhase, outputPhase, lineLoss } = corrections;
  const addFilter = filter && filterStage(filter, corrections);
  const addPatch = patch && patchStage(patch, corrections);
  const [s11, s21, s22] = [0, 1, 2].map((index) => complexZeros(patch && index > 0 ? 0 : hz.length));
  const chain = new Cascade();
  const { m } = chain;

  for (let point = 0; point < hz.length; point++) {
    const ratio = hz[point] / centreHz;
    chain.reset();
    chain.series(0, ratio * connector.series);
    chain.shunt(0, ratio * connector.shunt);
    if (addFilter) {
      chain.line(1, ratio * lineLoss, ratio * inputPhase);
      chain.appendStored(filter.input.values, point * CHAIN_COLUMNS);
      chain.series(0, ratio * filterInput.series);
      chain.shunt(0, ratio * filterInput.shunt);
      addFilter(chain, point, ratio);
      chain.shunt(0, ratio * filterOutput.shunt);
      chain.series(0, ratio * filterOutput.series);
    }
    chain.line(1, ratio * lineLoss, ratio * outputPhase);
    chain.appendStored(output.values, point * CHAIN_COLUMNS);
    if (addPatch) {
      addPatch(chain, point, ratio);
      onAntenna?.(chain, point);
      storeRatio(s11, point, m[0] - m[4], m[1] - m[5], m[0] + m[4], m[1] + m[5]);
      continue;
    }
    chain.shunt(0, ratio * connector.shunt);
    chain.series(0, ratio * connector.series);
    const sumRe = m[0] + m[2] + m[4] + m[6];
    const sumIm = m[1] + m[3] + m[5] + m[7];
    storeRatio(s11, point, m[0] + m[2] - m[4] - m[6], m[1] + m[3] - m[5] - m[7], sumRe, sumIm);
    storeRatio(s22, point, m[6] + m[2] - m[4] - m[0], m[7] + m[3] - m[5] - m[1], sumRe, sumIm);
    storeRatio(s21, point, 2, 0, sumRe, sumIm);
  }
  return patch ? [s11] : [s11, s21, s21, s22];
}
