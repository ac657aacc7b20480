import { parameter, s21, type Network } from '#rf/network.ts';
import { noiseFromThirdDifferences, responseCurve } from './magnitude-curve.ts';

export type Role = 'measurement' | 'simulation';

const words = (list: string): RegExp => new RegExp(`(?<![a-z])(${list})(?![a-z])`, 'i');

const SIGNS: Record<Role, RegExp> = {
  simulation: words(
    'sim|sims|simul[a-z]*|hfss|ansys|ansoft|cst|feko|openems|sonnet|momentum|ads|awr|axiem|qucs[a-z]*|comsol|emerge|empro|xfdtd|wipl|[ez]*nec|fdtd',
  ),
  measurement: words(
    'meas|measure[a-z]*|[a-z]*vna[a-z]*|fieldfox|pna|anritsu|rohde|zn[bla]|zv[a-z]+|siglent|network analy[sz]er',
  ),
};

/** A smooth curve beside a noisy one has this many times less noise. */
const SMOOTHER = 10;
/** No analyser is this quiet, in linear magnitude. */
const NOISELESS = 5e-5;

function signIn(text: string): Role | null {
  const [simulated, measured] = [SIGNS.simulation.test(text), SIGNS.measurement.test(text)];
  return simulated === measured ? null : simulated ? 'simulation' : 'measurement';
}

/** What a trace's origin, the opening text of its file, or else its name says that it is. Null if they do not say. */
export function statedRole({ origin }: Network, fileName: string, opening: string): Role | null {
  if (origin.kind === 'circuit' || origin.kind === 'fullwave') return 'simulation';
  if (origin.kind !== 'imported' || origin.instrument) return 'measurement';
  // HFSS names its columns as in dB(S(1,1)) [], and says nothing else.
  if (/\bSt?\(\w+,\w+\)\)? \[/.test(opening)) return 'simulation';
  return signIn(opening) ?? signIn(fileName);
}

/** Which of some traces that were opened together is the simulation; -1 if none plainly is. */
export function simulationAmong(traces: readonly { network: Network; role: Role | null }[]): number {
  const stated = traces.findIndex(({ role }) => role === 'simulation');
  if (stated >= 0 || traces.length !== 2 || !traces.every(({ network }) => parameter(network, 1, 1) ?? s21(network)))
    return stated;
  const noise = traces.map(({ network }) => noiseFromThirdDifferences(responseCurve(network).magnitude));
  return traces.findIndex(
    ({ role, network }, index) =>
      role === null && network.hz.length >= 20 && noise[index] < Math.min(NOISELESS, noise[1 - index] / SMOOTHER),
  );
}
