import { withParameters } from '../../filtenna/board.ts';
import { withStretch } from '../../filtenna/mark-stretch.ts';
import { withBoardFacts } from '../../pcb/board-facts.ts';
import { portProblems } from '../../pcb/check-pcb.ts';
import { importedBoard, type ImportedBoard } from '../../pcb/imported-board.ts';
import { layerName, type Pcb, type PcbPort } from '../../pcb/pcb.ts';
import { withConnector } from '../../pcb/place-port.ts';
import { isGroundedByPadAlone } from '../../pcb/port-grounds.ts';
import type { ImportChoices, Role } from '../import-request.ts';
import { Findings, type Artwork, type Component } from '../sheet.ts';
import { chosenParts, chosenPorts, locating } from './apply-choices.ts';
import { findParts, footprintsOf, reportParts, type Footprint } from './components.ts';
import { readShapes, type Shapes } from './copper.ts';
import { readDrills } from './drills.ts';
import { findPorts } from './find-ports.ts';
import type { Cast } from './roles.ts';
import { layerDepths, listedStack, maskMaterial, statedOrUsualStack, withPreset, withStack } from './stack.ts';

/** The board with its stack-up and holes, but no ports or parts unless it is our own export. */
function bareBoard(
  artwork: Artwork,
  cast: readonly Cast[],
  shapes: Shapes,
  choices: ImportChoices,
  findings: Findings,
): { pcb: Pcb; components: Component[] } {
  const { facts, stacks, format } = artwork;
  const { outline, layers } = shapes;
  // KiCad has mask layers whether or not they are made. With no opening at all, nothing could be soldered.
  const isUnmasked = format === 'kicad' && Object.values(shapes.openings).every(({ length }) => length === 0);
  const openings = isUnmasked ? {} : shapes.openings;
  const made = layerDepths(layers, facts ? [] : stacks);
  const drills = cast.filter(({ role }) => role === 'drill');
  const { vias, shift } = readDrills(drills, shapes, made.depths, format === 'kicad' || facts !== undefined, findings);
  if (drills.length === 0 && layers.length > 1 && format === 'gerber' && !facts)
    findings.assume('drill', 'There is no drill file, so the board has no vias.');
  const hasMask = (openings.top ?? openings.bottom) !== undefined;
  const material = maskMaterial(stacks, choices, hasMask && !facts ? findings : new Findings());
  if (!hasMask && !facts && choices.set?.maskThickness !== 0)
    findings.assume('mask', 'The artwork has no solder mask, so the copper was taken as bare.');
  const read: Pcb = {
    name: artwork.name,
    outline,
    layers: layers.map(({ copper }, index) => ({ name: layerName(index, layers.length), thickness: 0, copper })),
    dielectrics: [],
    masks: {
      ...(openings.top && { top: { ...material, openings: openings.top } }),
      ...(openings.bottom && { bottom: { ...material, openings: openings.bottom } }),
    },
    vias,
    ports: [],
    parts: [],
  };
  let pcb = facts ? withBoardFacts(read, facts) : read;
  if (choices.stackUp) pcb = withStack(pcb, listedStack(choices.stackUp, layers.length, findings));
  else if (!facts) {
    const names = format === 'dxf' ? cast.map(({ name }) => name) : [];
    pcb = withStack(pcb, statedOrUsualStack(stacks, made, names, choices, findings));
  }
  return {
    pcb: choices.substrate === undefined ? pcb : withPreset(pcb, choices.substrate),
    components: artwork.components.map((component) => ({
      ...component,
      at: [component.at[0] + shift[0], component.at[1] + shift[1]],
    })),
  };
}

const withPlane = (pcb: Pcb): Pcb => ({
  ...pcb,
  layers: [pcb.layers[0], { ...pcb.layers[0], name: 'bottom', copper: pcb.outline }],
});

/** Artwork of one layer, or with a blank back, gets the ground that the user asks for. A drawing is seldom given its plane, so it gets one unless it is fed without. */
function grounded(
  pcb: Pcb,
  { format, facts }: Artwork,
  { ground }: ImportChoices,
  portsOf: (pcb: Pcb, findings: Findings) => readonly PcbPort[],
  findings: Findings,
): Pcb {
  const isOneSided = pcb.layers.length === 1 || (pcb.layers.length === 2 && pcb.layers[1].copper.length === 0);
  if (!isOneSided || ground === 'none') return pcb;
  if (ground === 'plane') return withPlane(pcb);
  if (facts) return pcb;
  const ports = portsOf(pcb, new Findings());
  const isFedWithout =
    ports.length > 0 &&
    portProblems({ ...pcb, ports }).length === 0 &&
    !ports.some((port) => isGroundedByPadAlone(pcb, port));
  if (format === 'dxf' && !isFedWithout) {
    findings.assume(
      'copper',
      'The drawing has one copper layer, so a full ground plane was put under it. If the board has none, give --ground none.',
    );
    return withPlane(pcb);
  }
  findings.assume(
    'copper',
    'The artwork has copper on one side only. If the board has a full ground plane on the other, give --ground plane.',
  );
  return pcb;
}

/** Sheets with their roles become a board. Nothing here knows a file format's syntax. */
export function assembleBoard(
  artwork: Artwork,
  cast: readonly Cast[],
  choices: ImportChoices,
  findings: Findings,
): ImportedBoard {
  const { facts } = artwork;
  const yDown = artwork.format === 'kicad';
  const shapes = readShapes(
    cast,
    facts?.pcb.layers.map((_, index, all) => layerName(index, all.length) as Role),
    findings,
  );
  const bare = bareBoard(artwork, cast, shapes, choices, findings);
  const footprints: Footprint[] = facts ? [] : footprintsOf(shapes.layers, bare.components);
  const locate = locating(shapes, yDown);
  const { connector } = choices;
  const portsOf = (pcb: Pcb, said: Findings): readonly PcbPort[] =>
    choices.ports?.length
      ? chosenPorts(pcb, choices, locate, said)
      : facts
        ? pcb.ports
        : findPorts(pcb, footprints, said);

  let pcb = grounded(bare.pcb, artwork, choices, portsOf, findings);
  const ports = portsOf(pcb, findings).map((port) => (connector ? withConnector(port, connector) : port));
  if (
    !connector &&
    !(facts && !choices.ports?.length) &&
    ports.some((port) => port.kind !== 'pads' && port.connector !== 'none')
  )
    findings.assume(
      'ports',
      "An SMA connector was taken to be soldered at each port on the board's edge or in a hole. For a bare port, give --connector none.",
    );
  const found = findParts(pcb, footprints);
  pcb = { ...pcb, ports, parts: [...pcb.parts, ...found.parts] };
  const { parts, settled } = chosenParts(pcb, choices, locate, findings);
  if (!facts)
    reportParts(
      parts.filter(({ ref }) => !settled.has(ref)),
      found.unvalued,
      findings,
    );

  const name = choices.name ?? pcb.name;
  let board = importedBoard({
    name,
    pcb: { ...pcb, name, parts, ...(choices.band && { band: choices.band }) },
    ...(facts?.overEtch ? { overEtch: facts.overEtch } : {}),
    ...(yDown && { yDown }),
    assumed: findings.assumed.map(({ text }) => text),
  });
  for (const { name: stretch, at } of choices.stretches ?? []) {
    const [x, y] = locate(at);
    board = withStretch(board, stretch, { x, y });
  }
  return withParameters(board, choices.set ?? {});
}
