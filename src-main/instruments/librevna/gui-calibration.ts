import { DEVICE_CORRECTION, S21_UNCORRECTED } from '#measurement/calibration/calibration.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import { UserError } from '#base/user-error.ts';

/** What a calibration such as `SOLT_12` corrects: only the ports that it names, and only what its standards measure. */
function reachOf(name: string): { s11: boolean; s21: boolean } {
  const [, type = name, ports = '12'] = /^(.+)_(\d+)$/.exec(name) ?? [];
  const hasPort1 = !/^none$/i.test(type) && ports.includes('1');
  return {
    s11: hasPort1 && !/^ThroughNormalization$/i.test(type),
    s21: hasPort1 && ports.includes('2') && !/^OSL$/i.test(type),
  };
}

/** What the GUI's active calibration means for a sweep. */
export function judgeCalibration(name: string, plan: SweepPlan): { correction?: string; warnings: string[] } {
  const { s11, s21 } = reachOf(name);
  if (s11 && plan.raw) {
    // The only command that switches it off also deletes the user's measurements of the standards.
    throw new UserError(
      'instrument.not-raw',
      `LibreVNA-GUI is applying its calibration ${name}, so it cannot give raw data. Switch that off in the GUI, or sweep without a calibration here.`,
    );
  }
  const warnings = [];
  if (plan.s21 && !plan.raw && !s21 && !/^none$/i.test(name))
    warnings.push(`${S21_UNCORRECTED} by LibreVNA-GUI's calibration ${name}. Calibrate both ports, with a through.`);
  if (plan.s21 && s21 && !s11) warnings.push(`S21 holds LibreVNA-GUI's calibration ${name}, though S11 does not.`);
  return { correction: s11 ? `${DEVICE_CORRECTION} (${name} in LibreVNA-GUI)` : undefined, warnings };
}
