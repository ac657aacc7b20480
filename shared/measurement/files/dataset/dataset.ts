// What CITIfile, MDIF, Qucs and SPICE files have in common: named complex arrays against frequency.
import { complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { complex } from '#base/math/complex.ts';
import { quoted } from '#base/message-words.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { formatFrequency } from '#rf/frequency.ts';
import { withoutBadPoints } from '../damage.ts';
import { toHz, type FrequencyUnit } from '../frequency-units.ts';
import { findParameter, plainName } from '../parameter-spellings.ts';
import { believableUnit } from '../plausibility.ts';
import { baseName, EXPORT_AGAIN, refusal, type Reading, type SweepFile } from '../reading.ts';
import type { Curve } from '../table/curves.ts';
import { buildNetworks } from '../table/networks.ts';
import { toScattering } from '../touchstone/to-scattering.ts';

export interface NamedArray {
  readonly name: string;
  /** NaN where the file has no number. */
  readonly values: ComplexArray;
  readonly hasPhase: boolean;
}

/** The arrays of one variation of the design. */
export interface Block {
  readonly variation: string;
  readonly frequencies: Float64Array;
  /** Hz unless stated. */
  readonly unit?: FrequencyUnit;
  readonly ohms?: readonly number[];
  readonly arrays: readonly NamedArray[];
}

export interface DatasetFormat {
  readonly name: string;
  /** Found near the start of every such file. */
  readonly mark: RegExp;
  readonly readBlocks: (text: string, reading: Reading) => Block[];
}

export const CUT_OFF = 'The file may be cut off: copy or export it again.';
export const isFrequencyName = (name: string): boolean => /^(f|(\w+\.)?(ac)?freq(uency)?)$/i.test(name);

/** Around a parameter's name, SPICE puts `ac.v(…)` or the source. Other words make it an expression, such as `dB(S[1,1])`. */
const WRAPPING = /^((\w+\.)*(v\( *\))?|\([vi]\w*\))$/;

export function readDataset(format: DatasetFormat, text: string, reading: Reading): Omit<SweepFile, 'warnings'> {
  const blocks = format.readBlocks(text, reading);
  const curves = blocks.flatMap((block) => (block.frequencies.length > 0 ? curvesOf(block, reading) : []));
  if (curves.length === 0) {
    const names = [...new Set(blocks.flatMap(({ arrays }) => arrays.map(({ name }) => name)))].slice(0, 5);
    const held = names.length > 0 ? `, only ${names.map(quoted).join(', ')}` : '';
    throw refusal(
      reading,
      'no-data',
      `this ${format.name} holds no S-parameters against frequency${held}. ${EXPORT_AGAIN}`,
    );
  }
  const traces = buildNetworks(curves, { kind: 'imported', label: baseName(reading.fileName) }, reading).map(
    (network) =>
      withoutBadPoints(
        network,
        (point) => ({
          cause: Number.isFinite(network.hz[point])
            ? `a value at ${formatFrequency(network.hz[point])} is not a number`
            : `frequency ${point + 1} is not a number`,
        }),
        reading,
      ),
  );
  return { traces, format: format.name };
}

function curvesOf({ variation, frequencies, unit = 'Hz', ohms, arrays }: Block, reading: Reading): Curve[] {
  const parameters = arrays.flatMap((array) => {
    const found = findParameter(plainName(array.name));
    return found && WRAPPING.test(found.rest) ? [{ ...array, ...found }] : [];
  });
  const kind = (['s', 'z', 'y'] as const).find((wanted) => parameters.some(({ kind }) => kind === wanted));
  if (!kind) return [];
  const believed = believableUnit(unit, frequencies, reading);
  const hz = frequencies.map((value) => (value < 0 ? NaN : toHz(value, believed)));

  const referenceOf = (port: string): ComplexArray => {
    const stated = arrays.find(({ name }) => /^(?:portz|z0|zref)[[(](\d+)[\])]$/i.exec(name)?.[1] === port)?.values;
    const reference =
      stated ?? complexArray(hz.length, () => complex(ohms?.[Number(port) - 1] ?? ohms?.[0] ?? SYSTEM_OHMS));
    if (reference.re.every((re, point) => re > 0 && Number.isFinite(re + reference.im[point]))) return reference;
    throw refusal(
      reading,
      'reference',
      `the reference of port ${port} is not a positive number of ohms. ${EXPORT_AGAIN}`,
    );
  };
  const own = parameters.filter((parameter) => parameter.kind === kind);
  if (kind === 's')
    return own.map((parameter) => ({ ...parameter, variation, hz, reference: referenceOf(parameter.to) }));

  // Z and Y are in ohms and siemens, and give S only as a whole matrix.
  const ports = Math.round(Math.sqrt(own.length));
  const matrix = Array.from({ length: ports * ports }, (_, index) =>
    own.find(
      ({ to, from, hasPhase }) =>
        hasPhase && Number(to) === Math.floor(index / ports) + 1 && Number(from) === (index % ports) + 1,
    ),
  ).filter((element) => element !== undefined);
  if (matrix.length !== own.length || own.length !== ports * ports) return [];
  const s = toScattering(
    matrix.map(({ values }) => values),
    hz.length,
    kind,
    new Array<number>(ports).fill(SYSTEM_OHMS),
  );
  return matrix.map((element, index) => ({ ...element, values: s[index], variation, hz }));
}
