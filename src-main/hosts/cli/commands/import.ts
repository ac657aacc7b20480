import { Option, type Command } from 'commander';
import { counted } from '#base/message-words.ts';
import { UserError } from '#base/user-error.ts';
import { parseJson, validateFile } from '#base/versioned-json.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { drawnPcb, pcbOf } from '#board/filtenna/board.ts';
import { PRESET_NAMES } from '#board/filtenna/substrate-presets.ts';
import { shapeArea, shapeBounds, roundMm, type Vertex } from '#board/geometry/shape.ts';
import {
  DRAWING_UNITS,
  ROLES,
  stackUpListSchema,
  type ImportChoices,
  type ImportResult,
} from '#board/import/import-request.ts';
import { shown } from '#board/import/sheet.ts';
import { portProblems } from '#board/pcb/check-pcb.ts';
import { doubtsAbout } from '#board/pcb/doubts.ts';
import { MAX_PORTS, type Pcb, type PcbPort } from '#board/pcb/pcb.ts';
import { formatPartValue } from '#board/pcb/place-part.ts';
import { CONNECTORS } from '#board/pcb/place-port.ts';
import { readArtworkFiles } from '#main/storage/artwork-files.ts';
import { readUserText, writeUserFile } from '#main/storage/user-files.ts';
import { parseBand, parseNumber, setOption, subcommand } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { printResult, printWarning, printWarnings } from '../output.ts';

interface ImportFlags extends Pick<
  ImportChoices,
  'name' | 'source' | 'unit' | 'ground' | 'substrate' | 'set' | 'connector' | 'band'
> {
  readonly output: string;
  readonly stackup?: string;
  readonly layer?: ImportChoices['roles'];
  readonly port?: ImportChoices['ports'];
  readonly part?: ImportChoices['parts'];
  readonly stretch?: ImportChoices['stretches'];
  readonly json?: boolean;
}

const misspelt = (flag: string, text: string, example: string): UserError =>
  new UserError(`argument.${flag}`, `"--${flag} ${text}" cannot be read. Write it as in ${example}.`);

/** Undefined unless the text is X,Y or X,Y:X,Y. */
function parsePoints(text: string): Vertex[] | undefined {
  const points = text.split(':').map((point) => point.split(','));
  return points.length <= 2 && points.every(({ length }) => length === 2)
    ? points.map(([x, y]) => [parseNumber(x), parseNumber(y)])
    : undefined;
}

const nameAndValue = (text: string): string[] => /^(.+)=([^=]+)$/.exec(text)?.slice(1) ?? [];

function addLayer(text: string, earlier: ImportFlags['layer']): ImportFlags['layer'] {
  const [name, typed] = nameAndValue(text);
  const role = ROLES.find((known) => name && known === typed.toLowerCase());
  if (!role) throw misspelt('layer', text, `--layer cond.gbr=top, with one of ${ROLES.join(', ')}`);
  return { ...earlier, [name]: role };
}

function addPort(text: string, earlier: ImportFlags['port'] = []): ImportFlags['port'] {
  const points = parsePoints(text);
  if (!points) throw misspelt('port', text, '--port 12.5,0 or, between two pads, --port 17.9,51.7:17.1,51.7');
  if (earlier.length === MAX_PORTS)
    throw new UserError('argument.port', `A board has at most ${MAX_PORTS} ports. Give fewer.`);
  return [...earlier, { at: points[0], to: points.at(1) }];
}

function addPart(text: string, earlier: ImportFlags['part'] = []): ImportFlags['part'] {
  const [where, value] = nameAndValue(text);
  const points = where?.includes(',') ? parsePoints(where) : [];
  if (!where || !points || points.length === 1)
    throw misspelt('part', text, '--part L1=1.2nH or --part 4,10:5,10=0.8pF');
  return [...earlier, points.length === 2 ? { at: points[0], to: points[1], value } : { ref: where, value }];
}

function addStretch(text: string, earlier: ImportFlags['stretch'] = []): ImportFlags['stretch'] {
  const [name, where] = nameAndValue(text);
  const points = name ? parsePoints(where) : undefined;
  if (points?.length !== 1) throw misspelt('stretch', text, '--stretch arm=30,55.7');
  return [...earlier, { name, at: points[0] }];
}

async function choicesOf(flags: ImportFlags): Promise<ImportChoices> {
  const { name, source, unit, ground, substrate, set, connector, band, stackup } = flags;
  const stackUp =
    stackup === undefined
      ? undefined
      : validateFile(
          stackUpListSchema,
          parseJson(await readUserText(stackup, 1e6), stackup),
          `The stack-up ${stackup}`,
          printWarning,
        );
  return {
    name,
    source,
    unit,
    ground,
    substrate,
    set,
    connector,
    band,
    stackUp,
    roles: flags.layer,
    ports: flags.port,
    parts: flags.part,
    stretches: flags.stretch,
  };
}

function describePort({ layers }: Pcb, port: PcbPort): string {
  const [at, layer] = [`(${shown(port.x)}, ${shown(port.y)})`, layers[port.layer].name];
  if (port.kind === 'pads') return `from ${at} to (${port.to.map(shown).join(', ')}) on ${layer}`;
  const ground = port.ground === port.layer ? 'beside it' : `on ${layers[port.ground].name}`;
  return `${port.kind === 'probe' ? 'pin' : 'line'} ${shown(port.width)} mm wide at ${at} on ${layer}, ground ${ground}, connector ${port.connector}`;
}

function printBoard(flags: ImportFlags, pcb: Pcb, { sheets, ignored, assumed }: ImportResult): void {
  const boundsMm = shapeBounds(pcb.outline);
  const sizeMm = [boundsMm[2] - boundsMm[0], boundsMm[3] - boundsMm[1]].map(roundMm);
  const layers = pcb.layers.map(({ name, thickness, copper }) => ({
    name,
    areaMm2: roundMm(shapeArea(copper)),
    thickness,
    boundsMm: copper.length > 0 ? shapeBounds(copper) : null,
  }));
  const { name, dielectrics, ports, parts, band } = pcb;
  const masks = Object.entries(pcb.masks).flatMap(([side, { thickness, permittivity }]) =>
    thickness > 0 ? { side, thickness, permittivity } : [],
  );
  const warnings = [
    ...(ports.length > 0
      ? portProblems(pcb).map(({ message }) => message)
      : ['The board has no port, and a simulation needs one. Give --port X,Y, or place one in the app.']),
    ...doubtsAbout(pcb),
  ];
  const fitted = parts.filter((part) => part.fitted);
  const json = {
    path: flags.output,
    name,
    sizeMm,
    boundsMm,
    layers,
    dielectrics,
    masks,
    vias: pcb.vias.length,
    ports,
    parts,
    band,
    sheets: sheets.map((sheet) => ({ name: sheet.name, role: sheet.role })),
    ignored,
    assumed: assumed.map(({ text }) => text),
    warnings,
  };
  const sourcesOf = (role: string): string =>
    sheets.flatMap((sheet) => (sheet.role === role ? `, from ${sheet.name}` : [])).join('');
  printResult(flags, json, [
    `${name}: ${sizeMm.map(shown).join(' x ')} mm, ${counted(pcb.vias.length, 'via')}, ${masks.length > 0 ? `mask on ${masks.map(({ side }) => side).join(' and ')}` : 'no mask'}`,
    ...layers.flatMap((layer, index) => [
      `  ${layer.name.padEnd(7)} ${layer.areaMm2.toFixed(1)} mm2 of copper${sourcesOf(layer.name)}`,
      ...dielectrics
        .slice(index, index + 1)
        .map(
          (each) =>
            `          ${shown(each.height)} mm, permittivity ${shown(each.permittivity)}, loss tangent ${Number(each.lossTangent.toPrecision(3))}`,
        ),
    ]),
    ...ports.map((port, index) => `Port ${index + 1}: ${describePort(pcb, port)}`),
    ...(fitted.length > 0 && fitted.length <= 12
      ? [`Parts: ${fitted.map((part) => `${part.ref} ${formatPartValue(part.fitted)}`).join(', ')}`]
      : []),
    ...(assumed.length > 0 ? ['Assumed:', ...assumed.map(({ text }) => `  - ${text}`)] : []),
    `Wrote ${flags.output}.`,
  ]);
  printWarnings(warnings);
}

export function addImportCommand(program: Command): void {
  subcommand(
    program,
    'import',
    'make a board file from Gerber, KiCad or DXF artwork',
    'filtenna import gerbers.zip --substrate FR-4 --port 12.5,0 -o board.json',
  )
    .argument('<paths...>', 'files, folders or zips')
    .requiredOption('-o, --output <file>', 'the board file to write')
    .option('--substrate <name>', PRESET_NAMES.join(', '))
    .addOption(setOption())
    .option('--stackup <file>', 'a JSON list of copper and dielectrics, from the top down')
    .option(
      '--layer <NAME=ROLE>',
      'a file or DXF layer is top, inner1..., bottom, top-mask, bottom-mask, outline, drill or none (repeatable)',
      addLayer,
    )
    .addOption(new Option('--unit <unit>', "a DXF's unit").choices(DRAWING_UNITS))
    .addOption(new Option('--ground <ground>', 'what lies under artwork of one layer').choices(['plane', 'none']))
    .option('--source <name>', 'which board to take, where the files hold several')
    .option(
      '--port <X,Y[:X,Y]>',
      'a port at the nearest line end or plated hole, or between two pads (repeatable)',
      addPort,
    )
    .addOption(
      new Option(
        '--connector <kind>',
        'what is soldered at the ports; by default it follows from where they are',
      ).choices(CONNECTORS),
    )
    .option(
      '--part <REF=VALUE>',
      'a fitted part, by name or as X,Y:X,Y: 1.2nH, 0.8pF, 0R or open (repeatable)',
      addPart,
    )
    .option('--band <F:F>', 'the band that the board is meant for', parseBand)
    .option('--stretch <NAME=X,Y>', 'make the copper edge nearest that point a parameter (repeatable)', addStretch)
    .option('--name <name>', "the board's name")
    .action(async (paths: string[], flags: ImportFlags) => {
      const result = await callBackend('artwork.import', {
        choices: await choicesOf(flags),
        files: await readArtworkFiles(paths),
      });
      if (!result.board) {
        const open = result.questions.filter(({ taken }) => taken === undefined);
        const roles =
          open[0].about === 'role' ? `, where ROLE is ${ROLES.filter((role) => !/[2-6]/.test(role)).join(', ')}` : '';
        throw new UserError(
          'artwork.unclear',
          `${open.map(({ text }) => text).join(' ')} Say which with ${open[0].flag}${roles}.`,
        );
      }
      pcbOf(result.board);
      await writeUserFile(flags.output, writeBoardFile(result.board));
      printBoard(flags, drawnPcb(result.board), result);
    });
}
