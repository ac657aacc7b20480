import { complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { complex } from '#base/math/complex.ts';
import { quoted } from '#base/message-words.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import type { Network, Origin } from '#rf/network.ts';
import { reflectionPorts } from '../pick-trace.ts';
import { MAX_PORTS, refusal, type Reading } from '../reading.ts';
import { networkSets, type Curve } from './curves.ts';

export function buildNetworks(curves: readonly Curve[], origin: Origin, reading: Reading): Network[] {
  const sets = networkSets(curves);
  const variationsTellApart = new Set(sets.map(([{ variation }]) => variation)).size === sets.length;
  const networks = sets.map((set) => {
    const [{ variation, name }] = set;
    const detail =
      sets.length === 1
        ? ''
        : variationsTellApart
          ? variation
          : [name, name.includes('=') ? '' : variation].filter(Boolean).join(', ');
    return toNetwork(
      set,
      { ...origin, label: detail ? `${origin.label}: ${detail}` : origin.label },
      sets.length === 1,
      reading,
    );
  });
  const reflects = (network: Network): number => Number(reflectionPorts(network).length > 0);
  return networks.sort((a, b) => reflects(b) - reflects(a));
}

function toNetwork(curves: readonly Curve[], origin: Origin, alone: boolean, reading: Reading): Network {
  const [{ hz, hasPhase, name }] = curves;
  const names = [...new Set(curves.flatMap(({ to, from }) => [to, from]))].sort((a, b) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
  const numbered = names.length > 1 && names.every((port) => /^[1-9]\d*$/.test(port));
  const indexOf = (port: string): number => (numbered ? Number(port) - 1 : names.indexOf(port));
  const ports = indexOf(names[names.length - 1]) + 1;
  if (ports > MAX_PORTS)
    throw refusal(
      reading,
      'ports',
      `its heading names more than ${MAX_PORTS} ports. Export only the traces that you need.`,
    );
  if (alone && ports === 1 && /^([2-9]|\d\d+)$/.test(names[0]))
    reading.warnings.add(`The only reflection is ${quoted(name)}. It stands as S11.`);

  const s = new Array<ComplexArray | null>(ports * ports).fill(null);
  for (const { to, from, values } of curves) s[indexOf(to) * ports + indexOf(from)] = values;
  const references = Array.from(
    { length: ports },
    (_, port) => (curves.find(({ to }) => indexOf(to) === port) ?? curves[0]).reference,
  );
  const z0 = references.map((reference) => reference?.re[0] ?? SYSTEM_OHMS);
  const isPlain = references.every(
    (reference) => reference?.re.every((ohms, point) => ohms === reference.re[0] && reference.im[point] === 0) ?? true,
  );
  const portImpedance = isPlain
    ? undefined
    : references.map((reference) => reference ?? complexArray(hz.length, () => complex(SYSTEM_OHMS)));
  return { hz, ports, s, z0, ...(portImpedance && { portImpedance }), hasPhase, origin };
}
