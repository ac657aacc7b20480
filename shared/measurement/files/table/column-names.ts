import { findFrequencyUnit, type FrequencyUnit } from '../frequency-units.ts';
import { findParameter, plainName } from '../parameter-spellings.ts';
import type { Column, ValueColumn } from './column-roles.ts';
import { UNUSED, type Dialect } from './dialects/dialect.ts';
import { dialectOf } from './dialects/index.ts';

const MAX_NAME_LENGTH = 500;
const IMAGINARY = /\b(im|imag|imaginary)\b/;

function unitIn(name: string): FrequencyUnit | undefined {
  return findFrequencyUnit(/(?<![a-z])(?:f|freq|frequency)?([kmgt]?hz)\b/.exec(plainName(name))?.[1] ?? '');
}

/** How surely a name is that of the frequency column, from 0. A design variable such as `f0 [GHz]` must lose to `Freq`. */
function frequencyScore(name: string): number {
  const words = plainName(name)
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  if (/^(freq|frequen[a-z]+|frecuencia|frekven[a-z]+|stimulus)( ?(in )?[kmgt]?hz)?$/.test(words)) return 3;
  if (/^(f|f ?[kmgt]?hz)$|\bfre[qck]/.test(words)) return 2;
  return unitIn(name) || /^acfrequency$/.test(words) ? 1 : 0;
}

export function frequencyColumns(names: readonly string[]): number[] {
  // SPICE makes even the frequency complex.
  const scores = names.map((name, index) =>
    IMAGINARY.test(plainName(name)) || /^i /.test(name) || name === names[index - 1] ? 0 : frequencyScore(name),
  );
  const best = scores.reduce((a, b) => Math.max(a, b), 1);
  return [...scores.keys()].filter((index) => scores[index] === best);
}

/** The first that matches wins. */
const QUANTITY_WORDS: readonly (readonly [ValueColumn['quantity'], RegExp])[] = [
  ['rad', /\brad(ians?)?\b/],
  ['deg', /\b(deg|degrees?|phase|pha|fase|c?ang|angle|arg|theta)\b/],
  ['vswr', /\b(v?swr|vswrt)(\d+)?\b/],
  ['loss', /\b(return ?loss|(insertion|transmission) ?loss|rl|il)\b/],
  ['db', /\b(db|db20|log ?mag|logm|mlog)\b/],
  ['r', /\bresistance\b|^rs?\b(?! ?[+&])/],
  ['x', /\breactance\b|^xs?\b/],
  ['re', /\b(re|real)\b/],
  ['im', IMAGINARY],
  ['mag', /\b(lin|linear|lin ?mag|mlin|rho)\b/],
  ['size', /\b(mag|magnitude|abs|amplitude)\b|\|.*\|/],
];
const OTHER_THINGS =
  /\b(delay|dbm|dbi|capacitance|inductance|quality|admittance|conductance|susceptance|parallel|mismatch|limit|rp|xp|s[dc][dcs]\d\d|ss[dc]\d\d)\b/;
/** Without an S-parameter in the name: a far-field figure, or an HFSS function of something else, as in `dB(DirTotal) []`. */
const NOT_SCATTERING = /gain|directivity|efficiency|axial|power|^(?!vswr)\w+\(.*\) \[.*\]$/;
/** A known quantity on a scale that is not its own: squared, in per cent, or in thousandths or thousands. */
const RESCALED = /(\^|\*\*|\|)2\b|\b(squared|mu|percent|k ?(ohms?|ω))(?!\p{L})|%/u;
const NORMALISED = /\bnorm|\/ ?z[0o]\b/;
const DESIGN_VARIABLE = /^(?!phase|angle|vswr|s\d\d)\$?\w+ \[(?!db).*\]$/i;
const FILLER =
  /\b(unwrapped|smith|in|of|part|ohms?|u|coefficient|coeff|reflection|transmission|return|gamma)\b|[^\p{L}\d]/gu;
/** A parameter in a spelling that we do not know, a ratio of receivers, a voltage or a current: anything but S11. */
const OTHER_PARAMETER =
  /\b[a-z]{1,3}\W{0,2}\d[^\w.]{0,3}\d\b|\bs\w*\W+(port|p)?\W*\d\D+\d|port\W*\d.*port\W*\d|\b[abr]\d?\/[abr]\d?\b|\b[vi][a-z]{0,2}\(|\b(thru|through|forward|reverse|isolation|coupling|attenuation|noise|nf|transfer)\b/;

/** What each column holds, as far as the names say. */
export function nameColumns(written: readonly string[]): Column[] {
  const dialect = dialectOf(written);
  const names = written.map(
    (name, index) => dialect.translate?.(name.slice(0, MAX_NAME_LENGTH), index, written) ?? name,
  );
  const frequencies = frequencyColumns(written);
  const plain = names.map(plainName);
  const heading: Heading = {
    dialect,
    hasRAndX: plain.some((name) => /^rs?$/.test(name)) && plain.some((name) => /^xs?$/.test(name)),
    hasZMatrix: plain.map(findParameter).some((found) => found?.kind === 'z' && found.to !== found.from),
  };
  let previous: ValueColumn | undefined;
  return names.map((name, index): Column => {
    if (frequencies.includes(index)) return { role: 'frequency', unit: unitIn(name) };
    if (frequencies.includes(index - 1) && IMAGINARY.test(plain[index]) && frequencyScore(name) > 0)
      return { role: 'skip' };
    const column = nameColumn(name, previous, heading);
    // HFSS puts design variables first, and some of them are angles: "Phi [deg]".
    const isVariable = column.role === 'unknown' || DESIGN_VARIABLE.test(name) || /^theta\b/.test(plain[index]);
    if (index < frequencies[0] && isVariable) return { role: 'variable' };
    if (column.role === 'value') previous = column;
    return column;
  });
}

/** What the other names mean for each one. */
interface Heading {
  readonly dialect: Dialect;
  /** A bare R or X could be anything, but not the two together. */
  readonly hasRAndX: boolean;
  /** An element of a multi-port Z matrix is not an input impedance. */
  readonly hasZMatrix: boolean;
}

const GLUED_TO_Z = /\b(?:(z)(mag|abs|phase|ang|re|im|real|imag)|(mag|abs|arg|re|im)(z))\b/;
const OF_IMPEDANCE: Partial<Record<ValueColumn['quantity'], ValueColumn['quantity']>> = {
  re: 'r',
  r: 'r',
  im: 'x',
  x: 'x',
  deg: 'zdeg',
  rad: 'zrad',
  size: 'z',
  mag: 'z',
  level: 'z',
};

function nameColumn(
  name: string,
  previous: ValueColumn | undefined,
  { dialect, hasRAndX, hasZMatrix }: Heading,
): Column {
  // HFSS ends a name in " - w='3mm'", and CST puts "(5)" or "(w=3)" after the parameter.
  const varied = /\s-\s(.*=.*)$|\s\((\d+|[^()]*=[^()]*)\)/.exec(name.slice(0, MAX_NAME_LENGTH));
  const variation = (varied?.[1] ?? varied?.[2] ?? '').replaceAll("'", '').replace(/^\d+$/, 'run $&');
  const text = plainName(varied ? name.replace(varied[0], ' ') : name).replace(GLUED_TO_Z, '$1$3 $2$4');
  if (text === '') return { role: 'unknown' };
  if (name === UNUSED || OTHER_THINGS.test(text)) return { role: 'skip' };

  const match = findParameter(text);
  // S11R and S11I
  const words = match?.kind === 's' ? match.rest.replace(/^r$/, 'real').replace(/^i$/, 'imag') : (match?.rest ?? text);
  let quantity = QUANTITY_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
  if (quantity !== 'db' && RESCALED.test(text)) return { role: 'unknown' };
  if (match?.kind !== 's' && /\b(z|zin|zs|r|x|impedance|resistance|reactance)\b/.test(text) && NORMALISED.test(text))
    return { role: 'unknown' };

  if (/\bref\.? ?imp|^reference( impedance)?( ?[([]ohms?[)\]])?$|\b(z[0o]|zref)\b/.test(text)) {
    const part = quantity === 'deg' || quantity === 're' || quantity === 'im' ? quantity : 'mag';
    return { role: 'reference', part, port: /\bz[0o]\(([^()]+)\)/.exec(text)?.[1] ?? previous?.to ?? '1' };
  }
  if (match?.kind === 'y' || (match?.kind === 'z' && hasZMatrix)) return { role: 'skip' };
  const isImpedance =
    match?.kind === 'z' ||
    // "S11 real (50 ohm)" names its reference.
    /\b(ohms?|zs?|zin|impedance)\b|ω/.test(match ? words.replace(/\b50 ?(ohms?|ω)/, '') : words) ||
    (!match && /\btheta\b/.test(words));
  if (isImpedance) {
    quantity = OF_IMPEDANCE[quantity ?? 'level'];
    if (!quantity) return { role: 'skip' };
  } else if (
    (quantity === 'r' || quantity === 'x') &&
    !/resistance|reactance/.test(words) &&
    !(hasRAndX && /^[rx]s?$/.test(words))
  )
    return { role: 'unknown' };

  if (!match && NOT_SCATTERING.test(text)) return { role: 'unknown' };

  const reflects =
    /\b(reflection|gamma|rho|return ?loss|return phase|rl)\b|γ/.test(words) ||
    isImpedance ||
    ['vswr', 'r', 'x'].includes(quantity ?? '');
  const transmits = /\b(transmission( ?loss)?|insertion ?loss|il)\b/.test(words);
  if (!quantity && !match && !reflects) return { role: 'unknown' };
  if (!match && !reflects && !transmits && OTHER_PARAMETER.test(words)) return { role: 'unknown' };
  if (quantity === 'size' && dialect.magnitudeInDb) quantity = 'libre';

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
    ? [match.to, match.from]
    : transmits
      ? ['2', '1']
      : follows
        ? [follows.to, follows.from]
        : reflects
          ? [port, port]
          : ['1', '1'];
  const assumed = follows ? follows.assumed : !match && !reflects && !transmits;
  return {
    role: 'value',
    to,
    from,
    quantity: quantity ?? 'level',
    curve: follows?.curve ?? curve,
    variation,
    assumed,
    unitless: !/\b(deg|degrees?|grad|graus|grados)\b/.test(words),
    usuallyDegrees: dialect.inDegrees,
    ownerless: !match && !reflects && !transmits && curve === '',
  };
}
