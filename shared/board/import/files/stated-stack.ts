import type { Dielectric } from '../../pcb/pcb.ts';
import type { StatedStack } from '../sheet.ts';

/** A row of some file's stack-up. */
export interface StackEntry {
  readonly type?: string;
  readonly name?: string;
  readonly thickness?: number;
  readonly permittivity?: number;
  readonly lossTangent?: number;
}

const within = (value: number | undefined, least: number, most: number): number | undefined =>
  value !== undefined && value >= least && value <= most ? value : undefined;

const plausible = ({ name, thickness, permittivity, lossTangent }: StackEntry): StackEntry => ({
  name,
  thickness: within(thickness, 1e-4, 100),
  permittivity: within(permittivity, 1, 1000),
  lossTangent: within(lossTangent, 0, 1),
});

/** Plies between two copper layers act as capacitors in series. */
export function inSeries(plies: readonly StackEntry[]): Partial<Dielectric> {
  const { name, thickness, permittivity, lossTangent } = plies.at(0) ?? {};
  if (plies.length <= 1) return { name, height: thickness, permittivity, lossTangent };
  const sum = (term: (ply: Required<StackEntry>) => number): number =>
    plies.reduce((total, ply) => total + term(ply as Required<StackEntry>), 0);
  const known = (value: number): number | undefined =>
    Number.isFinite(value) ? Number(value.toPrecision(6)) : undefined;
  const [height, elastance] = [sum((ply) => ply.thickness), sum((ply) => ply.thickness / ply.permittivity)];
  return {
    name: plies.every((ply) => ply.name === name) ? name : undefined,
    height: known(height),
    permittivity: known(height / elastance),
    lossTangent: known(sum((ply) => (ply.lossTangent * ply.thickness) / ply.permittivity) / elastance),
  };
}

export function statedStack(entries: readonly StackEntry[], from: string): StatedStack {
  const copper: (number | undefined)[] = [];
  const plies: StackEntry[][] = [];
  for (const entry of entries) {
    if (/^copper$/i.test(entry.type ?? '')) {
      copper.push(within(entry.thickness, 0, 1));
      plies.push([]);
    } else if (/dielectric|core|prepreg/i.test(entry.type ?? '')) plies.at(-1)?.push(plausible(entry));
  }
  if (plies.at(-1)?.length === 0) plies.pop();
  const { thickness, permittivity, lossTangent } = plausible(entries.find(({ type = '' }) => /mask/i.test(type)) ?? {});
  return { from, copper, dielectrics: plies.map(inSeries), mask: { thickness, permittivity, lossTangent } };
}
