import type { Command } from 'commander';
import {
  instrumentName,
  VIRTUAL_PORT,
  type InstrumentInfo,
  type PortInfo,
} from '#measurement/instruments/instrument.ts';
import { throwIfCancelled } from '#base/jobs/job-control.ts';
import { formatBand } from '#rf/frequency.ts';
import { messageOf } from '#base/user-error.ts';
import { AllPorts } from '#main/instruments/all-ports.ts';
import { createTurns } from '#main/storage/in-turn.ts';
import { subcommand } from '../arguments.ts';
import { solverOptionsOf } from '../call-backend.ts';
import { printResult, withProgress } from '../output.ts';
import { transcriptOption, withTranscript } from '../transcript-option.ts';

type Device = Pick<PortInfo, 'port'> & Partial<PortInfo & InstrumentInfo> & { readonly problem?: string };

function describe(device: Device): string {
  const { limits, firmware, batteryVolts, problem } = device;
  if (!limits) return problem ?? 'a serial port, not probed; name it with --port';
  return [
    instrumentName(device as InstrumentInfo),
    `firmware ${firmware}`,
    formatBand({ startHz: limits.minHz, stopHz: limits.maxHz }),
    ...(batteryVolts ? [`battery ${batteryVolts.toFixed(2)} V`] : []),
  ].join(', ');
}

async function findDevices(ports: AllPorts, named: string | undefined, signal: AbortSignal): Promise<Device[]> {
  const connectAndClose = async (port: string): Promise<InstrumentInfo> => {
    const analyser = await ports.connect(port, signal);
    await analyser.close();
    return analyser.info;
  };
  const inTurn = createTurns();
  // A transcript holds one conversation at a time.
  const identify = (port: string): Promise<InstrumentInfo> =>
    ports.transcript ? inTurn(() => connectAndClose(port)) : connectAndClose(port);
  if (named !== undefined) return [await identify(named)];
  const listed = (await ports.list()).filter(({ kind, port }) => kind !== 'virtual' || port === VIRTUAL_PORT);
  const devices = await Promise.all(
    listed.map(async (port) => {
      if (port.kind === 'other') return port;
      // One bad port must not hide the others.
      return { ...port, ...(await identify(port.port).catch((error: unknown) => ({ problem: messageOf(error) }))) };
    }),
  );
  throwIfCancelled(signal);
  return devices;
}

export function addDevicesCommand(program: Command): void {
  subcommand(program, 'devices', 'list the analysers that are plugged in, and identify them', 'filtenna devices')
    .option('--port <port>', 'identify the analyser on this port alone')
    .addOption(transcriptOption())
    .action(async (options: { port?: string; transcript?: string; json?: boolean }) => {
      const ports = new AllPorts(solverOptionsOf());
      const devices = await withProgress(({ signal }) =>
        withTranscript(ports, options, () => findDevices(ports, options.port, signal)),
      );
      const width = Math.max(...devices.map(({ port }) => port.length));
      printResult(
        options,
        devices,
        devices.map((device) => `${device.port.padEnd(width)}  ${describe(device)}`),
      );
      if (options.port === undefined && !devices.some(({ kind }) => kind === 'analyser'))
        console.error(
          'No analyser was found on USB. Plug one in and switch it on. For a LibreVNA, use --port librevna.',
        );
    });
}
