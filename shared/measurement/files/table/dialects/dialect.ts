/** What one maker's tables need beyond the general reader. */
export interface Dialect {
  /** Rewrites a text that `mark` is found near the start of into a plain table, line for line. */
  readonly layout?: { readonly mark: RegExp; readonly tidy: (lines: readonly string[]) => string[] };
  /** The names of `width` columns, where the lines above the table describe them in some other way than by a heading. */
  readonly heading?: (above: readonly string[], width: number) => string[] | undefined;
  /** Whether a heading is this maker's. The rest applies only then. */
  readonly owns?: (names: readonly string[]) => boolean;
  /** A name in words that the general reader knows. */
  readonly translate?: (name: string, index: number, names: readonly string[]) => string;
  /** It writes frequencies in Hz without saying so. */
  readonly inHz?: boolean;
  /** It writes angles in degrees without saying so. */
  readonly inDegrees?: boolean;
  /** Its bare "Magnitude" is in dB. */
  readonly magnitudeInDb?: boolean;
}

/** A name for a column that is of no use. */
export const UNUSED = 'unused';

/** Users name their traces, as in `Phase check` or `VSWR test`, and those words must not be read as a quantity. */
export const inertName = (trace: string): string =>
  `trace${[...trace].map((letter) => letter.codePointAt(0)).join('q')}`;
