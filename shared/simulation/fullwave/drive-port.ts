import { sum } from 'd3-array';
import { throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { UserError } from '#base/user-error.ts';
import type { EngineFactory, Tap } from './engine/engine.ts';
import { typicalDuration } from './mesh-plan.ts';
import type { BoardModel } from './operator/board-model.ts';
import type { PortRecord } from './signal/port-record.ts';
import { boardProbes } from './signal/probes.ts';
import { longestSampleInterval, pulseFor, pulseLength, pulseWaveform } from './signal/pulse.ts';
import { appendProducts, fitRingDown } from './signal/ring-down.ts';
import { settlingJudge } from './signal/settling.ts';

/** Records more than the ports. It digests each sample of its taps while stepping goes on. */
export interface Recorder {
  readonly taps: readonly (readonly Tap[])[];
  digest(readings: readonly Float32Array[]): void;
}

export interface Drive {
  readonly model: BoardModel;
  readonly driven: number;
  readonly createEngine: EngineFactory;
  readonly recorder?: Recorder;
  /** Carrier cycles to run for at least, however settled the result, and at most. */
  readonly leastCycles?: number;
  readonly mostCycles?: number;
}

export interface DriveProgress {
  readonly fraction: number;
  readonly record?: PortRecord;
}

export interface DriveResult {
  readonly record: PortRecord;
  readonly steps: number;
}

const LEAST_FREE_SAMPLES = 12;
/** With the source off, energy can only fall; this much growth is an instability. */
const DIVERGED_GROWTH = 1e3;
/** For the time left: once a board begins to settle, it gains a digit every few samples. */
const SAMPLES_PER_DIGIT = 7;

/** Drives one port with a pulse and steps the fields until its column of S has settled. */
export function drivePort(drive: Drive, { signal, onUpdate }: JobControl<DriveProgress> = {}): DriveResult {
  const { model, driven, leastCycles = 0, mostCycles = 300 } = drive;
  const { band } = model;
  const { timeStep } = model.operator;
  const pulse = pulseFor(band);
  const engine = drive.createEngine(model.operator, {
    edges: model.ports[driven],
    waveform: pulseWaveform(pulse, timeStep),
  });
  const longestSteps = longestSampleInterval(pulse, radiansPerMm(band.stopHz)) / timeStep;
  const stepsPerSample = engine.stepsAtOnce * Math.max(1, Math.floor(longestSteps / engine.stepsAtOnce));
  const interval = stepsPerSample * timeStep;
  const cyclesPerSample = (interval * pulse.omega) / (2 * Math.PI);
  const firstFree = Math.ceil(pulseLength(pulse) / interval);
  const readProbes = engine.meter(boardProbes(model));
  const portMeters = model.ports.map((edges) =>
    engine.meter(edges.map(({ axis, node, weight }) => ({ field: 'voltage', axis, node, scale: weight }))),
  );
  const recorderMeters = drive.recorder?.taps.map((taps) => engine.meter(taps)) ?? [];
  const judge = settlingJudge(band);
  const [probes, volts, products]: [Float32Array[], Float32Array[], Float64Array[]] = [[], [], []];

  let nextCheck = firstFree + LEAST_FREE_SAMPLES;
  let expected = Math.max(nextCheck, typicalDuration(model) / interval);
  let drivenEnergy = 0;
  let recorded: Float32Array[] = [];
  let settledRecord: PortRecord | undefined;

  function takeSample(): void {
    recorded = recorderMeters.map((read) => read());
    volts.push(Float32Array.from(portMeters, (read) => sum(read())));
    probes.push(readProbes());
  }

  function digestSample(): void {
    const samples = probes.length;
    drive.recorder?.digest(recorded);
    appendProducts(products, probes);
    const energy = products[samples - 1][samples - 1];
    if (samples <= firstFree) drivenEnergy = Math.max(drivenEnergy, energy);
    if (!(Number.isFinite(energy) && energy <= DIVERGED_GROWTH * drivenEnergy)) {
      throw new UserError(
        'fullwave.diverged',
        'The full-wave run diverged, so it has no result. Try another mesh quality.',
      );
    }
    let record: PortRecord | undefined;
    if (samples >= nextCheck) {
      record = { driven, pulse, ringDown: fitRingDown(products, firstFree, interval), volts: [...volts] };
      const { settled, excess } = judge(record, products);
      if (settled && samples * cyclesPerSample >= leastCycles) settledRecord = record;
      nextCheck = samples + Math.max(3, Math.round(samples / 25));
      const needed = nextCheck + SAMPLES_PER_DIGIT * Math.log10(Math.max(1, excess));
      expected = excess < 10 ? needed : Math.max(expected, needed);
    }
    onUpdate?.({ fraction: samples / Math.max(expected, samples + 1), record });
  }

  try {
    engine.advance(stepsPerSample);
    while (probes.length * cyclesPerSample < mostCycles) {
      throwIfCancelled(signal);
      takeSample();
      engine.advance(stepsPerSample, digestSample);
      if (settledRecord) return { record: settledRecord, steps: (probes.length + 1) * stepsPerSample };
    }
  } finally {
    engine.close();
  }
  throw new UserError(
    'fullwave.unsettled',
    `The full-wave run had not settled after ${mostCycles} cycles, so it has no result. Narrow the span, or give the substrate its loss tangent.`,
  );
}
