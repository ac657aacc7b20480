import { magnitudes } from '#base/math/complex-array.ts';
import { abs, abs2 } from '#base/math/complex.ts';
import { ETA0, SYSTEM_OHMS } from '#rf/constants.ts';
import { gridFrequencies, type Band } from '#rf/frequency.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { STANDARD_BAND } from '../analysis-band.ts';
import type { Recorder } from '../drive-port.ts';
import type { FieldSample, FullWaveFields } from '../fullwave.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { scatteringColumn, scatteringWith, type PortRecord } from '../signal/port-record.ts';
import { pulseSpectrum } from '../signal/pulse.ts';
import { spectra, transformAt } from '../signal/ring-down.ts';
import { radiatedPower, radiationIntensity } from './far-field.ts';
import { huygensBox } from './huygens-box.ts';
import { patternCut } from './pattern-cut.ts';
import { currentMap } from './surface-current.ts';
import { wallPower } from './wall-power.ts';

export type RecordedFields = Pick<FullWaveFields, 'samples' | 'currentMesh'>;

const powerDb = (ratio: number): number => 10 * Math.log10(Math.max(1e-20, ratio));

/** Closest where a filtenna's skirts are, and always with the best match, which a narrow antenna could hide between. */
function sampleFrequencies(band: Band, record: PortRecord): number[] {
  const spread = (startHz: number, stopHz: number, points: number): Float64Array =>
    gridFrequencies({ startHz, stopHz, points });
  const standard = band.startHz === STANDARD_BAND.startHz && band.stopHz === STANDARD_BAND.stopHz;
  const regular = standard
    ? [...spread(1.9e9, 3e9, 12), ...spread(2.2e9, 2.7e9, 11), ...spread(2.33e9, 2.57e9, 25)]
    : spread(band.startHz, band.stopHz, 41);
  const dense = spread(band.startHz, band.stopHz, 551);
  const reflection = magnitudes(scatteringColumn(record, dense)[0]);
  return [...new Set([...regular, dense[reflection.indexOf(Math.min(...reflection))]])].sort((a, b) => a - b);
}

/** Records the fields while port 1 is driven, and turns them into patterns and currents once the run has settled. */
export function fieldRecorder(model: BoardModel): Recorder & { finish(record: PortRecord): RecordedFields } {
  const { band } = model;
  const box = huygensBox(model, radiansPerMm(band.stopHz));
  const currents = currentMap(model);
  const walls = wallPower(model, radiansPerMm(band.stopHz));
  const [boxRows, currentRows, wallRows]: Float32Array[][] = [[], [], []];
  const [x0, y0, x1, y1] = model.survey.bounds;

  function sampleAt(record: PortRecord, hz: number): FieldSample {
    const omega = radiansPerMm(hz);
    const transform = transformAt(record.ringDown, omega);
    const sourceVolts = abs(pulseSpectrum(record.pulse, omega));
    const incident = sourceVolts ** 2 / ((8 * SYSTEM_OHMS) / ETA0);
    const accepted = incident * Math.max(1e-12, 1 - abs2(scatteringWith(record, transform, omega)[0]));
    const intensity = radiationIntensity(model, box, spectra(transform, boxRows), omega);
    const { power, peak } = radiatedPower(intensity, 2 * Math.ceil((omega * Math.hypot(x1 - x0, y1 - y0)) / 2) + 9);
    const isotropic = power / (4 * Math.PI);
    const [ePlane, hPlane] = ([0, 1] as const).map((axis) =>
      patternCut((count) => intensity(axis, 0, count).map((value) => value / isotropic)),
    );
    const directivityDbi = Math.max(powerDb(peak / isotropic), ...ePlane.directivityDbi, ...hPlane.directivityDbi);
    const radiated = walls.powerOf(spectra(transform, wallRows));
    return {
      hz,
      directivityDbi,
      efficiency: radiated / accepted,
      gainDbi: directivityDbi + powerDb(radiated / accepted),
      realisedGainDbi: directivityDbi + powerDb(radiated / incident),
      ePlane,
      hPlane,
      surfaceCurrent: currents.picture(spectra(transform, currentRows), Math.sqrt(8 * SYSTEM_OHMS) / sourceVolts),
    };
  }

  return {
    taps: [box.taps, walls.taps, currents.taps],
    digest([onBox, onWalls, onCopper]) {
      boxRows.push(box.moments(onBox));
      wallRows.push(onWalls);
      currentRows.push(currents.channels(onCopper));
    },
    finish: (record) => ({
      samples: sampleFrequencies(band, record).map((hz) => sampleAt(record, hz)),
      currentMesh: currents.mesh,
    }),
  };
}
