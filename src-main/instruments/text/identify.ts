import type { InstrumentLimits } from '#measurement/instruments/instrument.ts';
import { MODELS, type ModelId } from '#measurement/instruments/models.ts';
import { UserError } from '#base/user-error.ts';
import type { Link } from '../link/link.ts';
import { BadReply, type Retries } from '../retries.ts';
import { ask, isRefusal, quoted } from './shell.ts';

/** In this order: each name must come before any that it contains. */
const BOARD_NAMES: readonly (readonly [string, ModelId])[] = [
  ['NanoVNA-H 4', 'h4'],
  ['NanoVNA-H', 'h'],
  ['NanoVNA-F_V2', 'f-v2'],
  ['NanoVNA-F_V3', 'f-v3'],
  ['NanoVNA-F', 'f'],
  ['JNCRadio_VNA_3G', 'jncradio'],
  ['SV4401A', 'sv4401a'],
  ['SV6301A', 'sv6301a'],
  ['NanoVNA', 'original'],
];

const LISTED_BANDWIDTHS_HZ = [1000, 300, 100, 30, 10];
const DIVIDER_BANDWIDTHS_HZ = [4000, 2000, 1000, 333, 100, 30, 10];
const MAX_DIVIDER = 512;
const POWER_LEVELS = [
  ...[0, 1, 2, 3].map((value) => ({ value, label: `${2 * value + 2} mA` })),
  { value: 255, label: 'Automatic' },
];

/** What one text instrument is, and what its firmware can do. */
export interface TextFirmware {
  readonly modelId: ModelId;
  readonly version: string;
  readonly serial?: string;
  readonly limits: InstrumentLimits;
  /** DiSlord's firmware divides this to set its IF bandwidth. */
  readonly bandwidthBaseHz?: number;
  /** Whether `scan` can bypass the calibration and the electrical delay by itself. */
  readonly scansRaw: boolean;
  /** Whether `pause` lets the running sweep finish, at a bandwidth that cannot be read. */
  readonly finishesSweep: boolean;
}

/** Reads `bandwidth 3 (1000Hz)`. The hertz are rounded down, and every known base is a whole number of kHz. */
export function parseDivider(lines: readonly string[]): { count: number; baseHz: number } | undefined {
  const match = /^bandwidth (\d+) \((\d+) ?Hz\)$/.exec(lines.at(-1) ?? '');
  if (!match) return undefined;
  const count = Number(match[1]);
  return { count, baseHz: 1000 * Math.max(1, Math.round(((Number(match[2]) + 0.5) * (count + 1)) / 1000)) };
}

/** False for a version that cannot be read. Only one vendor's versions may be compared. */
function isAtLeast(version: string, wanted: string): boolean {
  const numbers = /\d+[.-]\d+[.-]\d+/.exec(version)?.[0].replaceAll('-', '.');
  return numbers !== undefined && numbers.localeCompare(wanted, 'en', { numeric: true }) >= 0;
}

function modelIn(info: string, port: string): ModelId {
  if (info.includes('tinySA')) {
    throw new UserError(
      'instrument.unknown',
      `The device on ${port} is a tinySA, a spectrum analyser, and cannot measure S11. Choose the network analyser's port.`,
    );
  }
  const found = BOARD_NAMES.find(([name]) => info.includes(name));
  if (found) return found[1];
  throw new UserError(
    'instrument.unknown',
    `The device on ${port} calls itself ${quoted(info)}, which is not a known analyser. Check the port.`,
  );
}

function pointLimit(modelId: ModelId, info: string, version: string): number {
  const stated = /\[p:(\d+)/.exec(info);
  if (stated) return Number(stated[1]);
  if (modelId === 'f-v2' && !isAtLeast(version, '0.5.0')) return isAtLeast(version, '0.2.0') ? 201 : 101;
  // An H4 that does not state its limit has firmware from before 401 points.
  return modelId === 'h4' ? 101 : MODELS[modelId].limits.maxPoints;
}

export async function identifyText(link: Link, retries: Retries): Promise<TextFirmware> {
  const read = (command: string): Promise<string[]> => retries.run((attempt) => ask(link, command, attempt));
  // Nothing in this reply can be checked, and a damaged name would choose the wrong limits, so hear it twice.
  const info = await retries.run(async (attempt) => {
    const text = (await ask(link, 'info', attempt)).join('\n');
    const names = (reply: string): string => BOARD_NAMES.map(([name]) => reply.includes(name)).join();
    if (names(text) === names((await ask(link, 'info', attempt)).join('\n'))) return text;
    throw new BadReply('gave two different names');
  });
  const modelId = modelIn(info, link.port);
  const versionReply = await read('version');
  const version = (isRefusal(versionReply) ? /Version: *(\S+)/.exec(info)?.[1] : versionReply.at(0)) ?? 'unknown';
  const commands = new Set((await read('help')).join(' ').split(/[\s:]+/));

  const serialCommand = ['SN', 'sn'].find((command) => commands.has(command));
  const serialReply = serialCommand ? await read(serialCommand) : [];
  const bandwidthReply = commands.has('bandwidth') ? await read('bandwidth') : [];
  const bandwidthBaseHz = parseDivider(bandwidthReply)?.baseHz;
  const isDiSlord =
    ['original', 'h', 'h4'].includes(modelId) && (bandwidthBaseHz !== undefined || /DiSlord|\[p:\d/.test(info));
  const listsBandwidths = /^usage: bandwidth \{/.test(bandwidthReply[0] ?? '');
  const ifBandwidthsHz = bandwidthBaseHz
    ? DIVIDER_BANDWIDTHS_HZ.filter((hz) => hz <= bandwidthBaseHz && bandwidthBaseHz / hz <= MAX_DIVIDER)
    : listsBandwidths
      ? LISTED_BANDWIDTHS_HZ
      : [];
  return {
    modelId,
    version: version.replace(/[^ -~]/g, '?'),
    serial: isRefusal(serialReply) ? undefined : /[\w-]{4,}$/.exec(serialReply[0] ?? '')?.[0],
    bandwidthBaseHz,
    scansRaw: isDiSlord && isAtLeast(version, '1.0.66'),
    finishesSweep: listsBandwidths,
    limits: {
      ...MODELS[modelId].limits,
      maxPoints: pointLimit(modelId, info, version),
      ifBandwidthsHz,
      powerLevels: isDiSlord && commands.has('power') ? POWER_LEVELS : [],
    },
  };
}
