import { findFrequencyUnit, type FrequencyUnit } from '../frequency-units.ts';
import type { Column, ValueColumn } from './column-roles.ts';

const MAX_NAME_LENGTH = 500;

/** Lower case, with subscripts as digits, accents gone, and underscores as the word breaks that they are. */
const plain = (name: string): string =>
  name
    .slice(0, MAX_NAME_LENGTH)
    .replace(/[°º]/g, ' deg ')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[_\s]+/g, ' ')
    .trim();

function unitIn(name: string): FrequencyUnit | undefined {
  return findFrequencyUnit(/(?<![a-z])(?:f|freq|frequency)?([kmgt]?hz)\b/.exec(plain(name))?.[1] ?? '');
}

/** How surely a name is that of the frequency column, from 0. A design variable such as `f0 [GHz]` must lose to `Freq`. */
function frequencyScore(name: string): number {
  const words = plain(name)
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  if (/^(freq|frequen[a-z]+|frecuencia|frekven[a-z]+|stimulus)( ?(in )?[kmgt]?hz)?$/.test(words)) return 3;
  if (/^(f|f ?[kmgt]?hz)$|\bfre[qck]/.test(words)) return 2;
  return unitIn(name) ? 1 : 0;
}

export function frequencyColumns(names: readonly string[]): number[] {
  const scores = names.map(frequencyScore);
  const best = scores.reduce((a, b) => Math.max(a, b), 1);
  return [...scores.keys()].filter((index) => scores[index] === best);
}

const PARAMETER_FORMS = [
  // HFSS and ADS: S(1,1), St(Port1,Port1), S[2,1]
  /\b([szy])t? ?[([] ?([^(),;[\]]+?) ?[,;] ?([^(),;[\]]+?) ?[)\]]/,
  // CST: S1,1 and, with mode numbers, S1(1),1(1)
  /\b([szy])(\d{1,3})(?:\(\d+\))?[,;](\d{1,3})(?:\(\d+\))?/,
  /(?:\b|(?<=\b(?:re|im|real|imag|mag|db|abs|ang|phase)))([szy])[ -]?([1-9])([1-9])(?!\d)/,
];

/** The first that matches wins. */
const QUANTITY_WORDS: readonly (readonly [ValueColumn['quantity'], RegExp])[] = [
  ['rad', /\brad(ians?)?\b/],
  ['deg', /\b(deg|degrees?|phase|pha|fase|c?ang|angle|arg)\b/],
  ['vswr', /\b(v?swr|vswrt)(\d+)?\b/],
  ['loss', /\b(return ?loss|insertion ?loss|rl|il)\b/],
  ['db', /\b(db|db20|log ?mag|logm|mlog)\b/],
  ['r', /\bresistance\b|^rs?\b(?! ?[+&])/],
  ['x', /\breactance\b|^xs?\b/],
  ['re', /\b(re|real)\b/],
  ['im', /\b(im|imag|imaginary)\b/],
  ['mag', /\b(lin|linear|lin ?mag|mlin|rho)\b/],
  ['size', /\b(mag|magnitude|abs|amplitude)\b|\|.*\|/],
];
const OTHER_THINGS =
  /\b(delay|dbm|dbi|capacitance|inductance|quality|admittance|conductance|susceptance|parallel|mismatch|limit|s[dc][dcs]\d\d|ss[dc]\d\d)\b/;
/** Without an S-parameter in the name: a far-field figure, or an HFSS function of something else, as in `dB(DirTotal) []`. */
const NOT_SCATTERING = /gain|directivity|efficiency|axial|power|^(?!vswr)\w+\(.*\) \[.*\]$/;
const DESIGN_VARIABLE = /^(?!phase|angle|vswr|s\d\d)\$?\w+ \[(?!db).*\]$/i;
const FILLER = /\b(unwrapped|smith|in|of|part|ohms?|u|coefficient|coeff|reflection|transmission|gamma)\b|[^\p{L}\d]/gu;
const LIBRE_VNA =
  /._(Magnitude( \(linear\))?|(Unwrapped )?Phase|Real|Imaginary|VSWR|Resistance|Reactance|Group delay|Impedance.*|Capacitance|Inductance|Quality Factor)$/i;

export const isLibreVna = ([first, ...rest]: readonly string[]): boolean =>
  /^frequency$/i.test(first) && rest.every((name) => LIBRE_VNA.test(name.slice(0, MAX_NAME_LENGTH)));

/** What each column holds, as far as the names say. */
export function nameColumns(names: readonly string[]): Column[] {
  const frequencies = frequencyColumns(names);
  const libreVna = isLibreVna(names);
  let previous: ValueColumn | undefined;
  return names.map((name, index): Column => {
    if (frequencies.includes(index)) return { role: 'frequency', unit: unitIn(name) };
    const column = nameColumn(name, previous, libreVna);
    // HFSS puts design variables first, and some of them are angles: "Phi [deg]".
    const isVariable = column.role === 'unknown' || DESIGN_VARIABLE.test(name);
    if (index < frequencies[0] && isVariable) return { role: 'variable' };
    if (column.role === 'value') previous = column;
    return column;
  });
}

/** Users name their traces, as in `db:Phase check_S11` or `VSWR test_Magnitude`, and those words must not be read as a quantity. */
function withInertTraceName(name: string, libreVna: boolean): string {
  const inert = (trace: string): string => `trace${trace.replace(/[^\p{L}\d]/gu, '')}`;
  const rohde = /^(re|im|db|ang|mag):(.*)_(s[dcs\d]+)$/i.exec(name);
  if (rohde) return `${rohde[1]} ${inert(rohde[2])} ${rohde[3]}`;
  if (!libreVna) return name;
  const cut = name.lastIndexOf('_');
  const trace = name.slice(0, cut);
  return `${/(?<![a-z])s\d\d/i.exec(trace)?.[0] ?? ''} ${inert(trace)} ${name.slice(cut + 1)}`;
}

function nameColumn(name: string, previous: ValueColumn | undefined, libreVna: boolean): Column {
  // HFSS ends a name in " - w='3mm'", and CST puts "(5)" or "(w=3)" after the parameter.
  const varied = /\s-\s(.*=.*)$|\s\((\d+|[^()]*=[^()]*)\)/.exec(name.slice(0, MAX_NAME_LENGTH));
  const variation = (varied?.[1] ?? varied?.[2] ?? '').replaceAll("'", '').replace(/^\d+$/, 'run $&');
  const text = plain(withInertTraceName(varied ? name.replace(varied[0], ' ') : name, libreVna));
  if (text === '') return { role: 'unknown' };
  if (OTHER_THINGS.test(text)) return { role: 'skip' };

  const match = PARAMETER_FORMS.map((form) => form.exec(text)).find(Boolean);
  const words = match ? text.replace(match[0], ' ').trim() : text;
  let quantity = QUANTITY_WORDS.find(([, pattern]) => pattern.test(words))?.[0];

  if (/\bref\.? ?imp|^reference( impedance)?( ?[([]ohms?[)\]])?$|\b(z[0o]|zref)\b/.test(text)) {
    const part = quantity === 'deg' || quantity === 're' || quantity === 'im' ? quantity : 'mag';
    return { role: 'reference', part, port: /\bz[0o]\(([^()]+)\)/.exec(text)?.[1] ?? previous?.to ?? '1' };
  }
  // An element of a multi-port Z or Y matrix is not an input impedance.
  if (match && (match[1] === 'y' || (match[1] === 'z' && match[2] !== match[3]))) return { role: 'skip' };
  if (match?.[1] === 'z' || /\b(ohms?|z|zin|impedance)\b|ω/.test(words)) {
    quantity = quantity === 're' || quantity === 'r' ? 'r' : quantity === 'im' || quantity === 'x' ? 'x' : undefined;
    if (!quantity) return { role: 'skip' };
  } else if ((quantity === 'r' || quantity === 'x') && !/resistance|reactance/.test(words)) return { role: 'unknown' };

  if (!match && !libreVna && NOT_SCATTERING.test(text)) return { role: 'unknown' };

  const reflects =
    /\b(reflection|gamma|rho|return ?loss|rl)\b|γ/.test(words) || ['vswr', 'r', 'x'].includes(quantity ?? '');
  const transmits = /\b(transmission|insertion ?loss|il)\b/.test(words);
  if (!quantity && !match && !reflects) return { role: 'unknown' };
  if (quantity === 'size' && libreVna) quantity = 'libre';

  const curve = QUANTITY_WORDS.reduce(
    (rest, [, pattern]) => rest.replace(new RegExp(pattern, 'g'), ' '),
    words,
  ).replace(FILLER, '');
  const vswrPort = /\bvswrt?(?:(\d+)|\(([^()]+)\))/.exec(words);
  const port = vswrPort?.[1] ?? vswrPort?.[2] ?? (previous && previous.to === previous.from ? previous.to : '1');
  // A bare "Phase" belongs to the parameter before it.
  const follows =
    !match && !reflects && !transmits && previous && (curve === '' || curve === previous.curve) ? previous : undefined;
  const [to, from] = match
    ? [match[2], match[3]]
    : transmits
      ? ['2', '1']
      : follows
        ? [follows.to, follows.from]
        : reflects
          ? [port, port]
          : ['1', '1'];
  const assumed = follows ? follows.assumed : !match && !reflects && !transmits;
  return { role: 'value', to, from, quantity: quantity ?? 'level', curve: follows?.curve ?? curve, variation, assumed };
}
