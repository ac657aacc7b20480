import { parseDistanceM } from '#analysis/gain/distance.ts';
import { readGainTable } from '#analysis/gain/gain-table.ts';
import type { GainTable, MeasuredGain } from '#analysis/gain/gain.ts';
import type { TaskResults } from '#analysis/task-results.ts';
import { decodeFile } from '#base/text-encoding.ts';
import { UserError } from '#base/user-error.ts';
import { bandOf, drawnPcb } from '#board/filtenna/board.ts';
import { shapeBounds } from '#board/geometry/shape.ts';
import { gainTowards, sampleNearest, simulatedGain, type Plane } from '#figures/bench-tasks/simulated-gain.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { Rig } from '#measurement/instruments/rig.ts';
import { centreHz } from '#rf/frequency.ts';
import { call, chooseFiles } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { chooseSweeps, sweepRig } from './task-sweeps.ts';

export interface RangeSweep {
  readonly measurement: Measurement;
  /** Null until the user says how far a file was swept at. */
  readonly distanceM: number | null;
  readonly degrees: number;
}

const STEP = { metres: 0.2, degrees: 30 } as const;
/** The virtual board's gain, and its fall when turned right round, while there are no solved fields to follow. */
const USUAL_PATCH = { dbi: 6, frontToBackDb: 18 } as const;

function distanceIn(fileName: string): number | null {
  const [text] = /(?<![\d.])\d+(\.\d+)?(cm|mm|m)(?![a-z\d])/i.exec(fileName) ?? [];
  return text && parseFloat(text) > 0 ? parseDistanceM(text) : null;
}

const flat = (dbi: number): GainTable => ({ hz: [1], dbi: [dbi] });

/** The sweeps between two antennas, and the gain that they give. */
class GainTask {
  sweeps = $state.raw<readonly RangeSweep[]>([]);
  /** The other antenna's gain; undefined for the board's twin. */
  reference = $state.raw<number | (GainTable & { readonly name: string })>();
  plane = $state<Plane>('ePlane');
  nextM = $state(0.8);
  nextDegrees = $state<number>(STEP.degrees);
  readonly taking = new Job();
  readonly fitting = new Job();
  #measured = $state.raw<MeasuredGain>();

  /** Where the board is turned: at the last distance that it faced the other antenna from. */
  readonly turningM = $derived(this.sweeps.findLast(({ degrees }) => degrees === 0)?.distanceM ?? null);

  readonly result = $derived.by((): TaskResults['gain'] => {
    const gain = this.#measured;
    const run = workbench.benchBoard && workbench.simulation.fullWave;
    if (!gain || !run?.fields) return gain;
    return {
      ...gain,
      simulated: simulatedGain(workbench.board, run.fields, run.network, this.plane, gain.pattern?.hz),
    };
  });

  readonly sweepAhead = async (): Promise<void> => {
    if (await this.#sweep(this.nextM, 0)) this.nextM = Number((this.nextM + STEP.metres).toFixed(3));
  };

  readonly sweepTurned = async (): Promise<void> => {
    if (this.turningM && (await this.#sweep(this.turningM, this.nextDegrees)))
      this.nextDegrees = (this.nextDegrees + STEP.degrees) % 360 || STEP.degrees;
  };

  readonly open = async (): Promise<void> => {
    const networks = await this.taking.run(() => chooseSweeps());
    const opened = networks?.map((network) => ({
      measurement: { network },
      distanceM: distanceIn(network.origin.label),
      degrees: 0,
    }));
    if (opened?.length) this.#add(opened);
  };

  readonly openReference = async (): Promise<void> => {
    await this.taking.run(async () => {
      const [file] = await chooseFiles(['csv', 'txt', 'json']);
      if (file)
        this.setReference({
          ...readGainTable(decodeFile(new Uint8Array(await file.arrayBuffer())), file.name),
          name: file.name,
        });
    });
  };

  setReference(reference: GainTask['reference']): void {
    this.reference = reference;
    void this.#fit();
  }

  setSweeps(sweeps: readonly RangeSweep[]): void {
    this.sweeps = sweeps;
    void this.#fit();
  }

  /** Virtual and real sweeps are never fitted together. */
  #add(fresh: readonly RangeSweep[]): void {
    const isVirtual = ({ measurement }: RangeSweep): boolean => measurement.network.origin.kind === 'virtual';
    if (fresh.some(isVirtual) && !this.sweeps.every(isVirtual))
      this.taking.error = 'A virtual sweep cannot join real ones. Connect the real analyser, or start again.';
    else this.setSweeps([...this.sweeps.filter((old) => fresh.some(isVirtual) || !isVirtual(old)), ...fresh]);
  }

  async #sweep(distanceM: number, degrees: number): Promise<boolean> {
    const label = `${distanceM} m${degrees === 0 ? '' : `, ${degrees}°`}`;
    const measurement = await this.taking.run((control) => sweepRig(label, this.#rig(distanceM, degrees), control));
    if (measurement) this.#add([{ measurement, distanceM, degrees }]);
    return measurement !== undefined;
  }

  async #fit(): Promise<void> {
    const { sweeps, reference } = this;
    this.fitting.cancel();
    if (sweeps.length === 0) return void (this.#measured = undefined);
    const [x0, y0, x1, y1] = workbench.benchBoard ? shapeBounds(drawnPcb(workbench.benchBoard).outline) : [0, 0, 0, 0];
    const gain = await this.fitting.run(({ signal }) => {
      const lost = sweeps.find(({ distanceM }) => distanceM === null);
      if (lost)
        throw new UserError(
          'gain.distance',
          `"${lost.measurement.network.origin.label}" has no distance. Type it beside the file's name.`,
        );
      const placed = sweeps.map(({ measurement: { network }, distanceM, degrees }) => ({
        network,
        distanceM: distanceM!,
        degrees,
      }));
      return call(
        'bench.gain',
        { sweeps: placed, reference, patternHz: this.#patternHz(), sizeMm: Math.hypot(x1 - x0, y1 - y0) || undefined },
        { signal },
      );
    });
    if (sweeps === this.sweeps && reference === this.reference) this.#measured = gain;
  }

  /** A solved frequency in the band, so that the measured pattern and the simulated cut are at the same one. */
  #patternHz(): number | undefined {
    const [{ benchBoard }, fields] = [workbench, workbench.simulation.fullWave?.fields];
    if (!benchBoard || !fields) return undefined;
    const { hz } = sampleNearest(fields, centreHz(bandOf(benchBoard)));
    const known = [
      this.sweeps[0].measurement.network.hz,
      ...(typeof this.reference === 'object' ? [this.reference.hz] : []),
    ];
    return known.every((grid) => hz >= grid[0] && hz <= grid[grid.length - 1]) ? hz : undefined;
  }

  #rig(distanceM: number, degrees: number): Rig {
    const fields = workbench.simulation.fullWave?.fields;
    const towards = (angle: number): GainTable =>
      fields
        ? gainTowards(fields, this.plane, angle)
        : flat(USUAL_PATCH.dbi - USUAL_PATCH.frontToBackDb * Math.sin((angle * Math.PI) / 360) ** 2);
    const other = typeof this.reference === 'number' ? flat(this.reference) : this.reference;
    return { kind: 'antennas', distanceM, gain: towards(degrees), other: other ?? towards(0), isTwin: !other };
  }
}

export const gainTask = new GainTask();
