import { MAX_CALIBRATION_BYTES, readCalibrationFile } from '../../shared/calibration/calibration-file.ts';
import type { Calibration } from '../../shared/calibration/calibration.ts';
import { readUserFile } from '../storage/user-files.ts';

export async function loadCalibration(path: string): Promise<Calibration> {
  return readCalibrationFile(new TextDecoder().decode(await readUserFile(path, MAX_CALIBRATION_BYTES)), path);
}
