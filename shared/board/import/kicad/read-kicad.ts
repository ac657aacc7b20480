// .kicad_pcb from 2013 on, after KiCad's "Board File Format" and what its plotter makes of each item.
import { quoted } from '#base/message-words.ts';
import { locator } from '../../geometry/locator.ts';
import { distanceBetween } from '../../geometry/rays.ts';
import type { Vertex } from '../../geometry/shape.ts';
import type { Move } from '../../pcb/move-pcb.ts';
import { stemOf } from '../files/layer-names.ts';
import { areaMark, discMark, moveMarks, placing, strokeMark } from '../ink/marks.ts';
import { Place } from '../limits.ts';
import {
  once,
  type Artwork,
  type Claim,
  type Component,
  type Drawing,
  type Hole,
  type Mark,
  type Pad,
  type Sheet,
} from '../sheet.ts';
import { copperNames, fieldOf, isTented, kicadStack } from './board-setup.ts';
import { graphicMarks, outlinedArea, pointsOf, vertexOf } from './graphics.ts';
import { padHole, padOffset, padRings } from './pads.ts';
import { child, childrenOf, isSet, numberOf, parseSExpression, wordOf, type Node } from './s-expression.ts';

const EDGE = 'Edge.Cuts';
const MASKS = { 'F.Mask': 'front', 'B.Mask': 'back' } as const;
/** Zones were filled short of their edge and then stroked, unless they say otherwise, until this version. */
const EXACT_FILLS_FROM = 20250210;

/** Something on the board, with the footprint that it belongs to. */
interface Item {
  readonly node: Node;
  readonly footprint?: Node;
  readonly move: Move;
}

class KicadBoard {
  readonly copper: readonly string[];
  readonly items: Item[];
  private readonly setup: Node | undefined;

  constructor(
    private readonly root: Node,
    private readonly place: Place,
  ) {
    this.copper = copperNames(root);
    this.setup = child(root, 'setup');
    this.items = root.children.flatMap((footprint): Item[] => {
      if (footprint.name !== 'footprint' && footprint.name !== 'module') return [{ node: footprint, move: (at) => at }];
      place.line = footprint.line;
      const move = placing(child(footprint, 'at') ? this.positionOf(footprint) : [0, 0], this.angleOf(footprint));
      return footprint.children.map((node) => ({ node, footprint, move }));
    });
  }

  positionOf = (node: Node): Vertex => vertexOf(child(node, 'at'), this.place);

  private angleOf = (node: Node): number => this.place.mm(numberOf(node, 'at', 2) ?? 0);

  private spanOf(via: Node): [number, number] {
    const [a, b] = (child(via, 'layers')?.words ?? []).map((name) => this.copper.indexOf(name));
    return a >= 0 && b >= 0 ? [Math.min(a, b), Math.max(a, b)] : [0, this.copper.length - 1];
  }

  private isOn(node: Node, layer: string): boolean {
    const depth = this.copper.indexOf(layer);
    const kind = depth < 0 ? layer.slice(2) : 'Cu';
    const isOuter = depth <= 0 || depth === this.copper.length - 1;
    return (
      (child(node, 'layers') ?? child(node, 'layer'))?.words.some(
        (name) => name === layer || name === `*.${kind}` || (isOuter ? name === `F&B.${kind}` : name === '*In.Cu'),
      ) ?? false
    );
  }

  /** False for a via or a hole's pad that KiCad removes from a layer where nothing joins it. */
  private isUsed(
    node: Node,
    at: Vertex,
    layer: string,
    [upper, lower]: [number, number],
    fills: (net?: string) => (x: number, y: number) => boolean,
  ): boolean {
    const depth = this.copper.indexOf(layer);
    if (
      !isSet(node, 'remove_unused_layers') ||
      ((depth === upper || depth === lower) && (node.name === 'pad' || isSet(node, 'keep_end_layers')))
    )
      return true;
    const radius = (numberOf(node, 'size') ?? 0) / 2;
    const holds = fills(wordOf(node, 'net'));
    return (
      (child(node, 'zone_layer_connections')?.words.includes(layer) ?? false) ||
      [0, 45, 90, 135].some(
        (degrees) => holds(...placing(at, degrees)([radius, 0])) || holds(...placing(at, degrees)([-radius, 0])),
      ) ||
      this.trackEnds()
        .get(layer)!
        .some((end) => distanceBetween(end, at) <= radius)
    );
  }

  private readonly trackEnds = once(() => {
    const tracks = childrenOf(this.root, 'segment', 'arc');
    const endsOn = (layer: string): Vertex[] =>
      tracks
        .filter((track) => this.isOn(track, layer))
        .flatMap((track) => childrenOf(track, 'start', 'end').map((end) => vertexOf(end, this.place)));
    return new Map(this.copper.map((layer) => [layer, endsOn(layer)]));
  });

  /** The pad or via itself, or the part of its stack that is for this layer. */
  private formOn(node: Node, layer: string): Node {
    const depth = layer === 'B.Mask' ? this.copper.length - 1 : this.copper.indexOf(layer);
    const forms = depth > 0 ? childrenOf(child(node, 'padstack'), 'layer') : [];
    return (
      forms.find(
        ({ words }) => words[0] === this.copper[depth] || (words[0] === 'Inner' && depth < this.copper.length - 1),
      ) ?? node
    );
  }

  private maskMarginMm({ node, footprint }: Item): number {
    const own = [node, footprint].map((each) => numberOf(each, 'solder_mask_margin')).find(Boolean);
    return this.place.mm(own ?? numberOf(this.setup, 'pad_to_mask_clearance') ?? 0);
  }

  private padMark(item: Item, layer: string): Mark | undefined {
    const { node, move } = item;
    const form = this.formOn(node, layer);
    const isBare =
      node.words[1] === 'np_thru_hole' &&
      numberOf(node, 'size')! <= Number(child(node, 'drill')?.words.find((word) => word !== 'oval'));
    if (isBare && !(layer in MASKS)) return undefined;
    const hasCopper = this.copper.some((each) => this.isOn(node, each));
    const rings = padRings(
      form,
      wordOf(form, 'shape') ?? node.words[2],
      layer in MASKS && hasCopper ? this.maskMarginMm(item) : 0,
      this.place,
    );
    // A pad's angle is written as it lies on the board, and its position as it lies in the footprint.
    const [at, offset] = [move(this.positionOf(node)), placing(padOffset(node, this.place))];
    const turn = placing(at, this.angleOf(node));
    return { dark: true, at, rings: rings.map((ring) => ring.map((vertex) => turn(offset(vertex)))) };
  }

  private zoneMarks(zone: Node, layer: string): Mark[] {
    const isHere = (fill: Node): boolean => !child(fill, 'layer') || this.isOn(fill, layer);
    const thickness = wordOf(zone, 'filled_areas_thickness');
    const isStroked = thickness ? thickness === 'yes' : !(numberOf(this.root, 'version')! >= EXACT_FILLS_FROM);
    const width = this.place.mm(numberOf(zone, 'min_thickness') ?? 0);
    return [
      ...childrenOf(zone, 'filled_polygon')
        .filter(isHere)
        .flatMap((fill) => outlinedArea(pointsOf(fill, this.place), isStroked ? width : 0)),
      ...childrenOf(zone, 'fill_segments')
        .filter(isHere)
        .flatMap(({ children }) =>
          childrenOf({ ...zone, children }, 'pts').map((pts) =>
            strokeMark(pointsOf({ ...zone, children: [pts] }, this.place), width),
          ),
        ),
    ];
  }

  drawing(layer: string): Drawing {
    const { place } = this;
    const depth = this.copper.indexOf(layer);
    const marks: Mark[] = [];
    const pads: Pad[] = [];
    const notes: string[] = [];
    const add = (added: readonly Mark[]): void => {
      for (const mark of added) place.admit(mark.rings);
      for (const mark of added) marks.push(mark);
    };
    const zones = this.items
      .map(({ node }) => node)
      .filter((node) => node.name === 'zone' && this.isOn(node, layer) && !child(node, 'keepout'));
    const filled = zones.map((zone) => {
      place.line = zone.line;
      return { zone, fill: this.zoneMarks(zone, layer) };
    });
    let unfit: Error | undefined;
    for (const { zone, fill } of filled) {
      place.line = zone.line;
      add(fill);
      // A zone that was filled may have come out empty, under another.
      const wasFilled =
        isSet(child(zone, 'fill'), 'yes') &&
        this.items.some(({ node }) => node.name === 'zone' && child(node, 'filled_polygon'));
      if (fill.length > 0) continue;
      if (depth < 0) add(childrenOf(zone, 'polygon').map((edge) => areaMark(pointsOf(edge, place))));
      else if (wasFilled)
        notes.push(place.says(`this zone has no fill on ${layer}. If it should, press B in KiCad and save.`));
      else
        unfit ??= place.fault(
          'unfilled',
          `the zone on ${layer} is not filled, so its copper is unknown`,
          'In KiCad, press B to fill all zones, delete any that stay empty, and save.',
        );
    }
    const locators = new Map<string | undefined, (x: number, y: number) => boolean>();
    const fillsOf = (net?: string): ((x: number, y: number) => boolean) => {
      const rings = (): Vertex[][] =>
        filled
          .filter(({ zone }) => wordOf(zone, 'net') === net)
          .flatMap(({ fill }) => fill.flatMap(({ rings: own, width }) => (width ? [] : (own as Vertex[][]))));
      return locators.get(net) ?? locators.set(net, locator(rings())).get(net)!;
    };

    for (const item of this.items) {
      const { node, footprint, move } = item;
      place.line = node.line;
      if (node.name === 'via') {
        const [at, span] = [this.positionOf(node), this.spanOf(node)];
        const side = MASKS[layer as keyof typeof MASKS] as 'front' | 'back' | undefined;
        const size = place.mm(numberOf(this.formOn(node, layer), 'size') ?? NaN);
        if (depth >= span[0] && depth <= span[1] && this.isUsed(node, at, layer, span, fillsOf))
          add([discMark(at, size)]);
        else if (
          side &&
          (side === 'front' ? span[0] === 0 : span[1] === this.copper.length - 1) &&
          !isTented(node, this.setup, side)
        )
          add([discMark(at, size + 2 * this.maskMarginMm(item))]);
      } else if (!this.isOn(node, layer) || /^(zone|generated|point)$/.test(node.name)) continue;
      else if (node.name === 'pad') {
        const mark = this.padMark(item, layer);
        if (!mark || (depth >= 0 && !this.isUsed(node, mark.at!, layer, [0, this.copper.length - 1], fillsOf)))
          continue;
        add([mark]);
        if (footprint) pads.push({ ref: fieldOf(footprint, 'Reference'), at: mark.at!, net: wordOf(node, 'net') });
      } else if (/text|^(property|dimension|table|target|image|barcode)$/.test(node.name)) {
        if (isSet(node, 'hide') || isSet(child(node, 'effects'), 'hide') || node.name === 'image' || layer === EDGE)
          continue;
        // Only a font from outside KiCad is stored as outlines.
        const glyphs = childrenOf(child(node, 'render_cache'), 'polygon');
        add(
          glyphs.map((glyph) =>
            areaMark(
              childrenOf(glyph, 'pts')
                .map((pts) => pointsOf({ ...glyph, children: [pts] }, place))
                .flatMap((ring, _, all) => [...ring, ring[0], all[0][0]]),
            ),
          ),
        );
        if (glyphs.length === 0)
          notes.push(
            place.says(
              `the lettering ${quoted(node.words[node.name === 'gr_text' ? 0 : 1] ?? node.name)} on ${layer} was left out. If it matters, import the Gerber files.`,
            ),
          );
      } else add(moveMarks(graphicMarks(node, place, layer === EDGE), move));
    }
    return {
      marks,
      pads,
      unfit,
      notes:
        notes.length > 3 ? [...notes.slice(0, 2), `So were ${notes.length - 2} more such items on ${layer}.`] : notes,
    };
  }

  holes(): Drawing {
    const holes = this.items.flatMap(({ node, move }): Hole | [] => {
      this.place.line = node.line;
      if (node.name === 'pad') return padHole(node, move(this.positionOf(node)), this.angleOf(node), this.place) ?? [];
      if (node.name !== 'via') return [];
      // Old boards leave a via's drill to its net class.
      const usual = numberOf(child(this.root, 'net_class'), 'via_drill') ?? numberOf(this.setup, 'via_drill');
      return {
        at: this.positionOf(node),
        diameter: this.place.mm(numberOf(node, 'drill') ?? usual ?? NaN),
        plated: true,
        span: this.spanOf(node),
      };
    });
    return { marks: holes.map(({ at, to = at, diameter }) => strokeMark([at, to], diameter)), readings: [holes] };
  }
}

export function readKicad(text: string, file: string): Artwork {
  const place = new Place(file);
  const root = parseSExpression(text, place);
  const board = new KicadBoard(root, place);
  if (board.copper.length === 0) {
    place.line = 1;
    throw place.fault('invalid', 'it lists no copper layers', 'Open it in KiCad and save it again.');
  }
  const sheet = (name: string, claim: Omit<Claim, 'basis'>, read = (): Drawing => board.drawing(name)): Sheet => ({
    name,
    file,
    claim: { ...claim, basis: 'stated' },
    drawing: once(read),
  });
  const components = childrenOf(root, 'footprint', 'module').map((footprint): Component => {
    const value = fieldOf(footprint, 'Value');
    return {
      ref: fieldOf(footprint, 'Reference'),
      kind: `${footprint.words[0]} ${value}`,
      at: child(footprint, 'at') ? board.positionOf(footprint) : [0, 0],
      value: isSet(child(footprint, 'attr'), 'dnp') ? 'open' : value,
    };
  });
  return {
    name: stemOf(file),
    format: 'kicad',
    sheets: [
      ...board.copper.map((name, depth, all) =>
        sheet(name, { role: depth === 0 ? 'top' : depth === all.length - 1 ? 'bottom' : 'inner', order: depth + 1 }),
      ),
      sheet('F.Mask', { role: 'top-mask' }),
      sheet('B.Mask', { role: 'bottom-mask' }),
      sheet(EDGE, { role: 'outline' }),
      sheet('Holes', { role: 'drill' }, () => board.holes()),
    ],
    stacks: [kicadStack(root, file)],
    components,
  };
}
