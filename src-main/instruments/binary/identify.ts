import { MODELS, type ModelId } from '#measurement/instruments/models.ts';
import { UserError } from '#base/user-error.ts';
import type { Driver } from '../driver.ts';
import type { Link } from '../link/link.ts';
import type { Retries } from '../retries.ts';
import { readRegister, REGISTER } from './commands.ts';
import { readRegisters } from './exchange.ts';

const BOOTLOADER = 0xff;
const POWER_LEVELS = ['-9 dB', '-6 dB', '-3 dB', 'Full'].map((label, value) => ({ value, label }));

export interface BinaryFirmware {
  readonly modelId: ModelId;
  readonly identity: Driver['identity'];
  readonly fifoRecords: number;
  /** On firmware 1.0 the mode register can only start a stream of raw samples, which nothing stops. */
  readonly hasModes: boolean;
}

function modelOf(board: number, firmware: string): ModelId {
  // A LiteVNA reports these two whatever its real version.
  if (board === 2 && firmware === '2.2') return 'litevna';
  return board >= 4 ? 'v2-plus4' : board === 3 ? 'v2-plus' : 'v2';
}

export async function identifyBinary(link: Link, retries: Retries): Promise<BinaryFirmware> {
  const readVersion = [REGISTER.board, REGISTER.firmwareMajor, REGISTER.firmwareMinor].flatMap((address) =>
    readRegister(address),
  );
  const [board, major, minor] = await readRegisters(link, retries, readVersion, 3);
  if (major === BOOTLOADER) {
    throw new UserError(
      'instrument.bootloader',
      `The analyser on ${link.port} is in its bootloader (firmware update mode). Switch it off and on with no button held.`,
    );
  }
  const firmware = `${major}.${minor}`;
  const modelId = modelOf(board, firmware);
  const isFrom = (wantedMinor: number): boolean => major > 1 || (major === 1 && minor >= wantedMinor);
  const readChipId = [0, 4, 8].flatMap((offset) => readRegister(REGISTER.chipId + offset, 4));
  const readBattery = modelId === 'litevna' ? readRegister(REGISTER.batteryMillivolts, 2) : [];
  const details = await readRegisters(link, retries, [...readChipId, ...readBattery], 12 + readBattery.length);
  const chipId = details.toString('hex', 0, 12).toUpperCase();
  const millivolts = readBattery.length > 0 ? details.readUInt16LE(12) : 0;
  const { name, limits } = MODELS[modelId];
  return {
    modelId,
    fifoRecords: isFrom(2) ? 127 : 63,
    hasModes: isFrom(1),
    identity: {
      model: name,
      protocol: 'binary',
      firmware,
      // Before 1.2 these addresses may wrap onto the step of the last sweep.
      serial: !isFrom(2) || /^(0+|F+)$/.test(chipId) ? undefined : chipId,
      batteryVolts: millivolts > 0 ? millivolts / 1000 : undefined,
      limits: { ...limits, powerLevels: isFrom(3) ? POWER_LEVELS : [] },
    },
  };
}
