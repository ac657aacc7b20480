import { ORIGIN_KINDS, type Network, type Origin, type OriginKind } from '#rf/network.ts';
import { UNCORRECTED } from '../calibration/calibration.ts';
import { parameterNames } from './parameter-names.ts';
import { baseName, refusal, type Reading } from './reading.ts';

const FORMAT = 'filtenna-sweep';
const VERSION = 1;

const MEANINGS: Record<OriginKind, string> = {
  measured: 'swept with an instrument',
  virtual: 'made by the virtual analyser and not a measurement',
  imported: 'read from a file',
  circuit: 'simulated by the circuit model as a quick estimate',
  fullwave: 'simulated by the full-wave solver',
};
const TEXT_FIELDS = ['label', 'instrument', 'calibration', 'design', 'time'] as const;

/** Our own keys, and the words that other readers take for HFSS port data. */
const RESERVED = new RegExp(
  `^\\s*(gamma|port|(format|origin|${TEXT_FIELDS.join('|')}|warning|phase|not measured):)`,
  'i',
);

/** Keeps text to one line of ASCII. scikit-rf reads a file differently if any comment says "exported from HFSS". */
const UNSAFE = /[^ -~]|\\(?=u)|(?<=exported from) (?=hfss)/gi;

export const escapeCharacter = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Our own sentences need not come back letter for letter, so they are kept readable rather than escaped. */
const OWN_WORDS = /^(Calibration|Warning):/;
const PLAIN_TYPE: Record<string, string> = { '–': '-', '−': '-', '’': "'", '“': '"', '”': '"', Ω: 'ohm', '±': '+/-' };
const inPlainType = (text: string): string => text.replace(/[–−’“”Ω±]/g, (character) => PLAIN_TYPE[character]);

const unescapeText = (text: string): string =>
  text.replace(/\\u([0-9a-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** The comment lines, without their comment mark, that say where a trace came from. */
export function writeHeader({ origin, hasPhase, s, ports }: Network, notes: readonly string[] = []): string[] {
  const absent = parameterNames(ports).filter((_, index) => !s[index]);
  return [
    `Format: ${FORMAT} version ${VERSION} - written by Filtenna Bench`,
    `Origin: ${origin.kind} - ${MEANINGS[origin.kind]}`,
    ...TEXT_FIELDS.flatMap((key) => (origin[key] ? [`${key[0].toUpperCase()}${key.slice(1)}: ${origin[key]}`] : [])),
    ...(origin.warnings ?? []).map((warning) => `Warning: ${warning}`),
    ...(hasPhase ? [] : ['Phase: none - the source holds magnitudes only and any angle below is invented as 0']),
    ...(absent.length > 0 ? [`Not measured: ${absent.join(' ')}`] : []),
    ...notes.map((note) => (RESERVED.test(note) ? `Note: ${note}` : note)),
  ].map((line) => (OWN_WORDS.test(line) ? inPlainType(line) : line).replace(UNSAFE, escapeCharacter));
}

/** As Keysight's analysers put it, in Touchstone and in CSV. */
const CORRECTION_OFF = /^\s*correction1?:? *(off\b|S11\(off)/i;

export interface Header {
  readonly origin: Origin;
  readonly hasPhase: boolean;
  /** Known only in our own files. */
  readonly notMeasured?: readonly string[];
}

/** What the comments above the data, without their comment marks, say of a trace. */
export function readHeader(comments: readonly string[], reading: Reading): Header {
  const valuesOf = (key: string): string[] =>
    comments
      .map((comment) => comment.trim())
      .filter((comment) => comment.slice(0, key.length + 1).toLowerCase() === `${key}:`)
      .map((comment) => unescapeText(comment.slice(key.length + 1).trim()));
  const firstWord = (key: string): string | undefined =>
    valuesOf(key)[0]
      ?.toLowerCase()
      .split(/[^a-z]/)[0];
  const label = baseName(reading.fileName);

  const version = new RegExp(`^${FORMAT} version (\\d+)`, 'i').exec(valuesOf('format')[0] ?? '')?.[1];
  if (!version) {
    const instrument = findInstrument(comments);
    const isRaw = comments.some((comment) => CORRECTION_OFF.test(comment));
    const warnings = [`${UNCORRECTED}: its file says that the analyser's correction was off.`];
    return {
      origin: { kind: 'imported', label, ...(instrument && { instrument }), ...(isRaw && { warnings }) },
      hasPhase: true,
    };
  }
  if (Number(version) > VERSION) {
    throw refusal(
      reading,
      'newer',
      'a newer Filtenna Bench wrote it. Update the app, or delete the "Format:" comment to read the numbers alone.',
    );
  }
  reading.isOurs = true;
  const warnings = valuesOf('warning');
  return {
    origin: {
      kind: ORIGIN_KINDS.find((kind) => kind === firstWord('origin')) ?? 'imported',
      label,
      ...Object.fromEntries(
        TEXT_FIELDS.flatMap((key) =>
          valuesOf(key)
            .slice(0, 1)
            .map((value) => [key, value] as const),
        ),
      ),
      ...(warnings.length > 0 && { warnings }),
    },
    hasPhase: firstWord('phase') !== 'none',
    notMeasured: valuesOf('not measured')[0]?.toUpperCase().split(' ') ?? [],
  };
}

function findInstrument(comments: readonly string[]): string | undefined {
  const text = comments.join('\n');
  const maker = /^ ?(?:NAME )?(Keysight|Agilent)\b/im.exec(text)?.[1];
  const model = /^ ?(?:model:? |(?:Keysight|Agilent)(?: Technologies)?[ ,])([A-Z]\d{4}[A-Z])/im.exec(text)?.[1];
  return maker && model ? `${maker} ${model}` : /^ ?File created by (NanoVNA.{0,20})$/im.exec(text)?.[1].trim();
}
