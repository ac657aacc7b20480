export type Protocol = 'text' | 'binary' | 'scpi';

export interface PowerLevel {
  /** In the instrument's own unit: a drive level, or dBm on a LibreVNA. */
  readonly value: number;
  readonly label: string;
}

/** What a sweep form may offer. */
export interface InstrumentLimits {
  readonly minHz: number;
  /** The top of the rated range. */
  readonly maxHz: number;
  /** Between `maxHz` and this the instrument still returns numbers, but they are no basis for judging a board. */
  readonly reachHz: number;
  /** Per segment. A longer sweep is cut into segments. */
  readonly minPoints: number;
  readonly maxPoints: number;
  /** Empty where the host cannot set it. */
  readonly ifBandwidthsHz: readonly number[];
  /** Empty where the host cannot set it. */
  readonly powerLevels: readonly PowerLevel[];
  /** Finer steps than this repeat frequencies. */
  readonly resolutionHz?: number;
}

export interface InstrumentInfo {
  /** What `connect` was given. */
  readonly port: string;
  readonly model: string;
  readonly protocol: Protocol;
  /** As reported: vendors' version numbers are not comparable. */
  readonly firmware: string;
  readonly serial?: string;
  readonly batteryVolts?: number;
  readonly virtual: boolean;
  readonly limits: InstrumentLimits;
}

export interface PortInfo {
  /** What to pass to `connect`. */
  readonly port: string;
  readonly label: string;
  /** `analyser`: its USB id is an analyser's. `other`: any other serial port, opened only when the user picks it. */
  readonly kind: 'analyser' | 'virtual' | 'other';
  readonly usbId?: string;
  readonly serial?: string;
}

export const VIRTUAL_PORT = 'virtual';
/** Also `librevna:PORT` and `librevna:HOST:PORT`. */
export const LIBREVNA_PORT = 'librevna';
export const LIBREVNA_TCP_PORT = 19542;

/** What can be attached to the virtual analyser. */
export const ATTACHMENTS = ['board', 'open', 'short', 'load', 'through'] as const;
export type Attachment = (typeof ATTACHMENTS)[number];

/** The name that goes into legends, file headers and calibrations. */
export function instrumentName({ model, serial, virtual }: InstrumentInfo): string {
  return `${virtual ? 'Virtual ' : ''}${model}${serial ? ` (serial ${serial})` : ''}`;
}
