import { complex, polar, type Complex } from '#base/math/complex.ts';
import { fromDb } from '#rf/decibel.ts';
import { parseDecimal } from './numbers.ts';

const size = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+]?\d+)?`;
const pointed = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?`;
const unit = String.raw`(?:im|[ij])`;

/** `1-2i` (MATLAB, Excel), `(1-2j)` (Python), `1-j2` (Qucs), `1 - 2im` (Julia), `1-2*I`, and `2j` alone. */
const SUM = new RegExp(`^(?:([-+]?${size})(?=[-+]))?([-+]{0,2})(?:(${size})\\*?${unit}|${unit}\\*?([-+]?${size}))$`);
/** `0.5/-67` (ADS), `0.5∠-67°`, and `(-6dB,-67°)` (LTspice). */
const POLAR = new RegExp(
  `^([-+]?${size})(db)?(?:[/∠<@]|(?<=db)[,;]|[,;](?=.*[^\\d.]$))([-+]?${size})(°|º|deg|rad|\ufffd)?$`,
);
/** `(1,-2)` (C++, Fortran), and `1.0,-2.0` (SPICE). */
const PAIR = new RegExp(`^(${pointed})[,;](${pointed})$`);

const valueOf = (digits = '0'): number => parseDecimal(digits.replace(',', '.'));

/** A complex number written in one cell, or undefined. `inDb` says what the heading does of a polar form's magnitude. */
export function parseComplex(cell: string, inDb = false): Complex | undefined {
  if (cell.length > 120 || !/\d/.test(cell)) return undefined;
  const written = cell.toLowerCase().replace(/\s/g, '').replace(/[−–]/g, '-');
  const text = /^[([{].*[)\]}]$/.test(written) ? written.slice(1, -1) : written;

  const sum = SUM.exec(text);
  if (sum) return complex(valueOf(sum[1]), (['-', '+-', '-+'].includes(sum[2]) ? -1 : 1) * valueOf(sum[3] ?? sum[4]));
  const pair = PAIR.exec(text);
  // Without brackets, only two decimal points tell a pair from one number with a decimal comma.
  if (pair && (text !== written || (pair[1].includes('.') && pair[2].includes('.'))))
    return complex(valueOf(pair[1]), valueOf(pair[2]));
  const angled = POLAR.exec(text);
  if (!angled) return undefined;
  const magnitude = angled[2] || inDb ? fromDb(valueOf(angled[1])) : valueOf(angled[1]);
  return polar(magnitude < 0 ? NaN : magnitude, valueOf(angled[3]) * (angled[4] === 'rad' ? 1 : Math.PI / 180));
}
