import type { Correction } from '#measurement/calibration/correct-sweep.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { PortInfo } from '#measurement/instruments/instrument.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { SolverOptions } from '../solver/create-solver.ts';
import type { Analyser } from './analyser.ts';
import { connectHardware, connectThrough } from './connect.ts';
import { listSerialPorts } from './list-ports.ts';
import { measure, type MeasureControl } from './measure.ts';
import type { Transcript } from './transcript/transcript.ts';
import { isVirtualPort, VIRTUAL_PORTS, VirtualBench } from './virtual/virtual-bench.ts';

/** Everything that can be connected to: the machine's ports, and the virtual analysers. */
export class AllPorts {
  readonly virtualBench: VirtualBench;
  /** Where the connections made from now on are recorded. */
  transcript?: Transcript;

  constructor(solver: SolverOptions) {
    this.virtualBench = new VirtualBench(solver);
  }

  async list(): Promise<PortInfo[]> {
    const serial = await listSerialPorts();
    const ofKind = (kind: PortInfo['kind']): PortInfo[] => serial.filter((port) => port.kind === kind);
    return [...ofKind('analyser'), ...VIRTUAL_PORTS, ...ofKind('other')];
  }

  async connect(port: string, signal?: AbortSignal): Promise<Analyser> {
    const { transcript } = this;
    if (!isVirtualPort(port)) return connectHardware(port, signal, transcript);
    return connectThrough(port, this.virtualBench.analyserOn(port).openStream, { signal, transcript, virtual: true });
  }

  /** Call before each sweep. */
  async prepare({ info }: Analyser): Promise<void> {
    if (info.virtual) await this.virtualBench.prepare(info.port);
  }

  async measure(
    analyser: Analyser,
    plan: SweepPlan,
    correction: Correction,
    control: MeasureControl,
  ): Promise<Measurement> {
    await this.prepare(analyser);
    return measure(analyser, plan, correction, control);
  }
}
