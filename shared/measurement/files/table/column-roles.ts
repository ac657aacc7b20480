import { quoted } from '#base/message-words.ts';
import { UserError } from '#base/user-error.ts';
import type { FrequencyUnit } from '../frequency-units.ts';

export const QUANTITY_LABELS = {
  db: 'magnitude in dB',
  mag: 'linear magnitude',
  loss: 'loss in dB, positive',
  vswr: 'VSWR',
  deg: 'phase in degrees',
  rad: 'phase in radians',
  re: 'real part',
  im: 'imaginary part',
  r: 'resistance in ohms',
  x: 'reactance in ohms',
  z: 'impedance in ohms, |Z| or complex',
  zdeg: 'impedance angle in degrees',
  zrad: 'impedance angle in radians',
  complex: 'complex number',
} as const;
export type Quantity = keyof typeof QUANTITY_LABELS;

export interface ValueColumn {
  readonly role: 'value';
  /** Port numbers, or the ports' names where a solver gives names. */
  readonly to: string;
  readonly from: string;
  /** `size` is a magnitude of unstated scale, `level` a bare S11, and `libre` LibreVNA's word for dB. */
  readonly quantity: Quantity | 'size' | 'level' | 'libre';
  /** The rest of the name, which tells two curves of one parameter apart. */
  readonly curve: string;
  /** The design variables' values, in a report with a column for each variation. */
  readonly variation: string;
  /** The name did not say which parameter it is. */
  readonly assumed?: boolean;
  /** An angle whose name does not say that it is in degrees. */
  readonly unitless?: boolean;
  /** The maker whose heading this seems to be writes degrees. */
  readonly usuallyDegrees?: boolean;
  /** An angle whose name does not say of what. */
  readonly ownerless?: boolean;
}

export type Column =
  | ValueColumn
  | { readonly role: 'frequency'; readonly unit?: FrequencyUnit }
  | { readonly role: 'reference'; readonly part: 'mag' | 'deg' | 're' | 'im'; readonly port: string }
  | { readonly role: 'variable' | 'skip' | 'unknown' };

const WORDS: Record<string, Column> = {
  freq: { role: 'frequency' },
  var: { role: 'variable' },
  skip: { role: 'skip' },
};

/** Reads a user's word for a column: `freq`, `var`, `skip`, `db` or `s21-deg`. */
export function parseColumnWord(text: string): Column {
  const word = text.trim().toLowerCase();
  if (Object.hasOwn(WORDS, word)) return WORDS[word];
  const [, to = '1', from = '1', quantity = ''] = /^(?:s([1-9])([1-9])[-_:])?([a-z]+)$/.exec(word) ?? [];
  if (Object.hasOwn(QUANTITY_LABELS, quantity))
    return { role: 'value', to, from, quantity: quantity as Quantity, curve: '', variation: '' };
  throw new UserError(
    'sweep-file.column-word',
    `${quoted(text)} is not a kind of column. Use freq, var, skip, or a parameter and one of ${Object.keys(QUANTITY_LABELS).join(', ')}, as in s11-db.`,
  );
}

/** The user's word for a column, or an empty one where its name leaves that open. */
export function columnWord(column: Column): string {
  if (column.role !== 'value')
    return { frequency: 'freq', variable: 'var', skip: 'skip', reference: 'skip', unknown: '' }[column.role];
  const ports = /^[1-9]{2}$/.test(column.to + column.from) ? column.to + column.from : '11';
  return column.quantity in QUANTITY_LABELS ? `s${ports}-${column.quantity}` : '';
}
