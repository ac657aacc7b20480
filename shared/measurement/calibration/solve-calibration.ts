import type { ComplexArray } from '#base/math/complex-array.ts';
import { formatBand } from '#rf/frequency.ts';
import { s11, s21, spanOf, type Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { correctionHeld, SAME_FREQUENCY } from './apply-calibration.ts';
import { STANDARDS, type Calibration, type Readings, type ReflectStandard, type Standard } from './calibration.ts';
import { checkReadings } from './check-standards.ts';
import { IDEAL_KIT, type Kit } from './kit.ts';

export type StandardSweeps = Readonly<Partial<Record<Standard, Network>>>;

const describeGrid = (sweep: Network): string => `${sweep.hz.length} points over ${formatBand(spanOf(sweep))}`;

function checkSweep(standard: Standard, sweep: Network): void {
  const { label, calibration } = sweep.origin;
  if (!sweep.hasPhase) {
    throw new UserError('calibration.no-phase', `The ${standard} ("${label}") has no phase. Use a sweep with phase.`);
  }
  if (correctionHeld(sweep) === 'host') {
    throw new UserError(
      'calibration.twice',
      `The ${standard} ("${label}") is already corrected by ${calibration}. Use a raw sweep of it.`,
    );
  }
}

function checkTakenAlike([firstName, first]: [Standard, Network], [name, sweep]: [Standard, Network]): void {
  const sameGrid =
    sweep.hz.length === first.hz.length &&
    sweep.hz.every((hz, index) => Math.abs(hz - first.hz[index]) <= hz * SAME_FREQUENCY);
  if (!sameGrid) {
    throw new UserError(
      'calibration.grids',
      `The ${firstName} (${describeGrid(first)}) and the ${name} (${describeGrid(sweep)}) differ in their frequencies. Sweep every standard with the same settings.`,
    );
  }
  if (correctionHeld(sweep) !== correctionHeld(first)) {
    throw new UserError(
      'calibration.basis',
      `Only one of the ${firstName} and the ${name} holds the instrument's own correction. Sweep every standard raw.`,
    );
  }
  const [one, other] = [first.origin.instrument, sweep.origin.instrument];
  if (one && other && one !== other) {
    throw new UserError(
      'calibration.instruments',
      `The ${firstName} was measured on ${one} and the ${name} on ${other}. Measure every standard on one instrument.`,
    );
  }
}

function transmissionOf(standard: Standard, sweep: Network): ComplexArray {
  const values = s21(sweep);
  if (values) return values;
  throw new UserError(
    'calibration.no-s21',
    `The ${standard} ("${sweep.origin.label}") holds no S21. Sweep it with both ports, to an .s2p file.`,
  );
}

/** The readings in the sweeps taken so far, refused if they do not belong together or are the wrong standards. */
export function checkedReadings(sweeps: StandardSweeps, kit: Kit): Partial<Readings> {
  const taken = STANDARDS.flatMap((name): [Standard, Network][] => (sweeps[name] ? [[name, sweeps[name]]] : []));
  for (const named of taken) {
    checkSweep(...named);
    checkTakenAlike(taken[0], named);
  }
  const { short, open, load, through, isolation } = sweeps;
  const readings = {
    ...(short && { short: s11(short) }),
    ...(open && { open: s11(open) }),
    ...(load && { load: s11(load) }),
    ...(through && { through: transmissionOf('through', through) }),
    ...(through?.s[0] && { throughReflection: through.s[0] }),
    ...(isolation && { isolation: transmissionOf('isolation', isolation) }),
  };
  if (taken.length > 0) checkReadings(taken[0][1].hz, readings, kit);
  return readings;
}

/** A calibration from a sweep of each standard. Its time is that of the oldest sweep, or else `time`. */
export function solveCalibration(
  sweeps: StandardSweeps & Readonly<Record<ReflectStandard, Network>>,
  { name, kit = IDEAL_KIT, time }: { readonly name: string; readonly kit?: Kit; readonly time?: string },
): Calibration {
  if (sweeps.isolation && !sweeps.through) {
    throw new UserError('calibration.no-through', 'The isolation is of use only with a through. Add it, or drop both.');
  }
  const origins = STANDARDS.flatMap((standard) => sweeps[standard]?.origin ?? []);
  return {
    name,
    hz: sweeps.short.hz,
    readings: checkedReadings(sweeps, kit) as Readings,
    kit,
    basis: correctionHeld(sweeps.short) === 'device' ? 'device-corrected' : 'raw',
    virtual: origins.some((origin) => origin.kind === 'virtual'),
    instrument: origins.find((origin) => origin.instrument)?.instrument,
    time: origins.flatMap((origin) => origin.time ?? []).sort()[0] ?? time,
  };
}
