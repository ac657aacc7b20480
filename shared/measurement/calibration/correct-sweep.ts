import type { Network } from '#rf/network.ts';
import { applyCalibration } from './apply-calibration.ts';
import type { Calibration } from './calibration.ts';
import type { Measurement, RecordedSettings } from './measurement.ts';
import { extendPort, extendsPort, type PortExtension } from './port-extension.ts';

/** What is done to each sweep after the instrument gives it. */
export interface Correction {
  readonly calibration?: Calibration;
  readonly extension?: PortExtension;
}

/** A sweep, or a segment of one, as the instrument gave it, corrected and with its raw data beside it. */
export function correctSweep(raw: Network, correction: Correction, settings?: RecordedSettings): Measurement {
  const { calibration } = correction;
  const extension = correction.extension && extendsPort(correction.extension) ? correction.extension : undefined;
  const calibrated = calibration ? applyCalibration(raw, calibration) : raw;
  return {
    network: extension ? extendPort(calibrated, extension) : calibrated,
    ...((calibration || extension) && { raw }),
    ...(calibration && { calibration }),
    ...(extension && { extension }),
    ...(settings && { settings }),
  };
}

/** The same measurement under another correction. It starts again from the raw data, so nothing is applied twice. */
export const recorrect = ({ raw, network, settings }: Measurement, correction: Correction): Measurement =>
  correctSweep(raw ?? network, correction, settings);
