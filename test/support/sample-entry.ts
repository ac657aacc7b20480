import type { NewEntry } from '#archive/entry.ts';
import { correctSweep } from '#measurement/calibration/correct-sweep.ts';
import { BUILT_IN_DESIGNS } from '#board/filtenna/built-in-designs.ts';
import { ONE, ZERO } from '#base/math/complex.ts';
import { BENCH_HZ, BENCH_ORIGIN, benchCalibration, cabledBox, rawSweep, resonator } from './error-box.ts';

const calibration = benchCalibration();
const perfect = () => ({ e00: ZERO, e11: ZERO, er: ONE });
const simulated = rawSweep(resonator(), perfect, BENCH_HZ, { kind: 'circuit', label: 'Simulated' });

/** An entry with every optional part. */
export function sampleEntry({
  centreHz = 2.44e9,
  time = BENCH_ORIGIN.time,
  ...labels
}: Partial<NewEntry> & { centreHz?: number; time?: string } = {}): NewEntry {
  const raw = rawSweep(resonator(centreHz), cabledBox, BENCH_HZ, { ...BENCH_ORIGIN, time });
  const extension = { delayPs: 12, lossDbAt1GHz: 0 };
  const measurement = correctSweep(raw, { calibration, extension }, { average: 4 });
  return { measurement, board: BUILT_IN_DESIGNS[0], simulated, label: 'Board 1', tags: ['batch 1'], ...labels };
}
