/** How one text firmware differs from the others. */
export interface TextDialect {
  readonly info: readonly string[];
  readonly version: string;
  readonly minPoints: number;
  readonly maxPoints: number;
  readonly decimals: number;
  /** DiSlord's: a bandwidth divider, power, and masks that bypass the calibration. The first NanoVNA's: bandwidths in Hz. */
  readonly family: 'dislord' | 'original' | 'closed';
  readonly refusesMasks?: boolean;
  /** `data` prints this many rows, however few points were scanned. */
  readonly bufferRows?: number;
}

const dislord = (board: string, maxPoints: number): TextDialect => ({
  info: [`Board: ${board}`, `Version: 1.2.52 [p:${maxPoints}, IF:12k, ADC:384k, Lcd:480x320]`],
  version: '1.2.52',
  minPoints: 1,
  maxPoints,
  decimals: 9,
  family: 'dislord',
});

const closed = (model: string, version: string, minPoints: number, maxPoints: number): TextDialect => ({
  info: [`Model:        ${model}`],
  version,
  minPoints,
  maxPoints,
  decimals: 6,
  family: 'closed',
});

/** The H's firmware 0.4.5, and the H4's 0.5.0. */
export const earlyDialect = ({ info }: TextDialect): TextDialect => ({
  ...TEXT_DIALECTS.original,
  info: [info[0]],
  version: '0.4.5',
  refusesMasks: true,
});

export const TEXT_DIALECTS = {
  original: {
    info: ['Board: NanoVNA'],
    version: 'v0.8.0',
    minPoints: 1,
    maxPoints: 101,
    decimals: 9,
    family: 'original',
    bufferRows: 101,
  },
  h: dislord('NanoVNA-H', 101),
  h4: dislord('NanoVNA-H 4', 401),
  f: closed('NanoVNA-F', '1.0.5', 1, 101),
  'f-v2': closed('NanoVNA-F_V2', '0-2-1', 11, 201),
  'f-v3': closed('NanoVNA-F_V3', '0.5.8', 51, 801),
  jncradio: closed('JNCRadio_VNA_3G', '1.3.0', 11, 1001),
  sv4401a: { ...closed('SV4401A', '0.6.3', 101, 1001), refusesMasks: true },
  sv6301a: { ...closed('SV6301A', '0.7.2', 101, 1001), refusesMasks: true },
} as const satisfies Record<string, TextDialect>;
