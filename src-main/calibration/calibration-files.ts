import { MAX_CALIBRATION_BYTES, readCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import type { Calibration } from '#measurement/calibration/calibration.ts';
import { readUserFile } from '../storage/user-files.ts';

export async function loadCalibration(path: string): Promise<Calibration> {
  return readCalibrationFile(new TextDecoder().decode(await readUserFile(path, MAX_CALIBRATION_BYTES)), path);
}
