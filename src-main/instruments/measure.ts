import { checkCovers } from '#measurement/calibration/apply-calibration.ts';
import { needsRawSweep, UNCORRECTED } from '#measurement/calibration/calibration.ts';
import { correctSweep, type Correction } from '#measurement/calibration/correct-sweep.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { SweepUpdate } from '#api/instruments-api.ts';
import { IMPLAUSIBLE, plausibilityWarnings } from '#measurement/instruments/plausibility.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { s11, withOrigin, type Network } from '#rf/network.ts';
import type { Analyser } from './analyser.ts';

/** Correcting and sending the points so far costs more as they grow, so it is not done for every segment. */
const REDRAW_MS = 60;
const REDRAW_MS_PER_POINT = 0.02;

export interface MeasureControl extends JobControl<SweepUpdate> {
  /** Send the corrected points so far with the updates. */
  readonly draws?: boolean;
}

function uncorrectedWarning({ info }: Analyser, plan: SweepPlan): string {
  const cause =
    info.protocol === 'binary'
      ? `the ${info.model} does not apply its own calibration to what it sends a computer`
      : plan.raw
        ? 'a raw sweep was asked for'
        : info.protocol === 'scpi'
          ? 'LibreVNA-GUI has no calibration of port 1 switched on'
          : "the analyser's own calibration is off";
  return `${UNCORRECTED}: ${cause}. Calibrate before judging a board by it.`;
}

/** The size of raw data says little, since it holds the receiver's gain. Once it is calibrated it can be judged. */
function judgedAgain(calibrated: Network, asSent: Network): Network {
  const { warnings: earlier = [], ...origin } = calibrated.origin;
  const warnings = [
    ...earlier.filter((warning) => !warning.startsWith(IMPLAUSIBLE)),
    ...plausibilityWarnings(s11(calibrated), true, s11(asSent)),
  ];
  return { ...calibrated, origin: { ...origin, ...(warnings.length > 0 && { warnings }) } };
}

/** One sweep under a correction. Data that ends up with no calibration at all says so. */
export async function measure(
  analyser: Analyser,
  plan: SweepPlan,
  correction: Correction,
  { signal, onUpdate, draws }: MeasureControl = {},
): Promise<Measurement> {
  const { calibration } = correction;
  if (calibration) checkCovers(calibration, plan);
  const raw = plan.raw || (calibration !== undefined && needsRawSweep(calibration));
  let nextRedraw = 0;
  const { network, settings } = await analyser.sweep(
    { ...plan, raw },
    {
      signal,
      onUpdate({ partial, ...progress }) {
        if (!draws || !partial || performance.now() < nextRedraw) return onUpdate?.(progress);
        nextRedraw = performance.now() + REDRAW_MS + REDRAW_MS_PER_POINT * partial.network.hz.length;
        onUpdate?.({ ...progress, provisional: correctSweep(partial.network, correction).network });
      },
    },
  );
  const measurement = correctSweep(network, correction, { ...settings });
  if (calibration) return { ...measurement, network: judgedAgain(measurement.network, network) };
  if (settings.deviceCorrected) return measurement;
  const warnings = [...(measurement.network.origin.warnings ?? []), uncorrectedWarning(analyser, plan)];
  return { ...measurement, network: withOrigin(measurement.network, { warnings }) };
}
