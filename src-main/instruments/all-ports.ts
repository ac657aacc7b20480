import type { Call } from '../../shared/api/contract.ts';
import type { PortInfo } from '../../shared/instruments/instrument.ts';
import type { Analyser } from './analyser.ts';
import { connectHardware, connectThrough } from './connect.ts';
import { listSerialPorts } from './list-ports.ts';
import { isVirtualPort, VIRTUAL_PORTS, VirtualBench } from './virtual/virtual-bench.ts';

/** Everything that can be connected to: the machine's ports, and the virtual analysers. */
export class AllPorts {
  readonly virtualBench: VirtualBench;

  constructor(call: Call) {
    this.virtualBench = new VirtualBench(call);
  }

  async list(): Promise<PortInfo[]> {
    const serial = await listSerialPorts();
    const ofKind = (kind: PortInfo['kind']): PortInfo[] => serial.filter((port) => port.kind === kind);
    return [...ofKind('analyser'), ...VIRTUAL_PORTS, ...ofKind('other')];
  }

  async connect(port: string, signal?: AbortSignal): Promise<Analyser> {
    if (!isVirtualPort(port)) return connectHardware(port, signal);
    return connectThrough(port, this.virtualBench.analyserOn(port).openStream, { signal, virtual: true });
  }

  /** Call before each sweep. */
  async prepare({ info }: Analyser): Promise<void> {
    if (info.virtual) await this.virtualBench.prepare(info.port);
  }
}
