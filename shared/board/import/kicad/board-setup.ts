import { statedStack, type StackEntry } from '../files/stated-stack.ts';
import type { StatedStack } from '../sheet.ts';
import { child, childrenOf, numberOf, wordOf, type Node } from './s-expression.ts';

/** From the top down. The table is in that order in every version, though the numbers change and old boards rename layers. */
export function copperNames(board: Node): string[] {
  const rows = (child(board, 'layers')?.children ?? []).filter(({ words }) =>
    /^(signal|power|mixed|jumper)$/.test(words[1]),
  );
  const names = rows.map(({ words }) => words[0]);
  const rank = (name: string): number => (name === 'F.Cu' ? -1 : name === 'B.Cu' ? 1 : 0);
  return names.sort((a, b) => rank(a) - rank(b));
}

/** A dielectric's plies follow one another in one list, parted by the word `addsublayer`. */
function pliesOf(layer: Node): StackEntry[] {
  const plies: Node[] = [];
  for (const field of layer.children) {
    if (plies.length === 0 || child(plies.at(-1), field.name)) plies.push({ ...layer, children: [] });
    plies[plies.length - 1].children.push(field);
  }
  return plies.map((ply) => ({
    type: wordOf(layer, 'type'),
    name: wordOf(ply, 'material'),
    thickness: numberOf(ply, 'thickness'),
    permittivity: numberOf(ply, 'epsilon_r'),
    lossTangent: numberOf(ply, 'loss_tangent'),
  }));
}

export function kicadStack(board: Node, file: string): StatedStack {
  const layers = childrenOf(child(child(board, 'setup'), 'stackup'), 'layer');
  const height = numberOf(child(board, 'general'), 'thickness') ?? 0;
  return {
    ...statedStack(layers.flatMap(pliesOf), file),
    layerCount: copperNames(board).length,
    ...(height > 0 && height < 100 && { height }),
  };
}

/** Whether the mask covers a via on one side. The via's own word wins over the board's. */
export function isTented(via: Node, setup: Node | undefined, side: 'front' | 'back'): boolean {
  for (const tenting of [child(via, 'tenting'), child(setup, 'tenting')]) {
    const own = wordOf(tenting, side);
    if (tenting && own !== 'none') return own ? own === 'yes' : tenting.words.includes(side);
  }
  return !/^(true|yes)$/.test(wordOf(child(setup, 'pcbplotparams'), 'viasonmask') ?? '');
}

/** A footprint's reference or value. */
export const fieldOf = (footprint: Node, name: 'Reference' | 'Value'): string =>
  childrenOf(footprint, 'property', 'fp_text').find(({ words }) => words[0]?.toLowerCase() === name.toLowerCase())
    ?.words[1] ?? '';
