import { EPS0, ETA0, METRES_PER_MM, MU0 } from '#rf/constants.ts';
import { betweenPads, bridgeEdges } from './bridges.ts';
import type { Site } from './site.ts';

/** Below these a part is a link of metal. */
const [LEAST_OHMS, LEAST_HENRIES] = [0.01, 1e-12];

/** Lays each fitted part near the circuit between its pads. A capacitor's series resistance is exact at `omega`. */
export function addParts(site: Site, omega: number): void {
  const { pcb, survey, lattice, copper } = site;
  for (const { layer, from, to, width, fitted } of pcb.parts) {
    if (!fitted || ![from, to].some((point) => survey.isNear(layer, ...point))) continue;
    const { kind, value, ohms = 0 } = fitted;
    for (const { axis, node, admittance } of bridgeEdges(betweenPads(site, layer, from, to, width))) {
      if (kind === 'C') {
        const capacitance = value / (EPS0 * METRES_PER_MM);
        const dissipation = (omega * capacitance * ohms) / ETA0;
        lattice.capacitance[axis][node] += admittance * capacitance;
        lattice.conductance[axis][node] += admittance * omega * capacitance * dissipation;
      } else if (value < (kind === 'R' ? LEAST_OHMS : LEAST_HENRIES)) copper[axis][node] = Infinity;
      else if (kind === 'R') lattice.conductance[axis][node] += (admittance * ETA0) / value;
      else {
        const inductance = value / (MU0 * METRES_PER_MM);
        lattice.residue[axis][node] += admittance / inductance;
        lattice.pole[axis][node] = ohms / ETA0 / inductance;
      }
    }
  }
}
