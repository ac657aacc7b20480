import { MAX_CALIBRATION_BYTES, readCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import type { Calibration } from '#measurement/calibration/calibration.ts';
import { readUserText } from '../storage/user-files.ts';

export async function loadCalibration(path: string): Promise<Calibration> {
  return readCalibrationFile(await readUserText(path, MAX_CALIBRATION_BYTES), path);
}
