import { bisectLeft } from 'd3-array';
import { at } from '#base/math/complex-array.ts';
import { abs, add, complex, div, mul, ONE, scale, sub, type Complex } from '#base/math/complex.ts';
import { UserError } from '#base/user-error.ts';
import { SYSTEM_OHMS } from '#rf/constants.ts';
import { formatBand, type Band } from '#rf/frequency.ts';
import { parameter, s11, spanOf, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { requirePhase } from '../sweep-checks.ts';
import type { ChipPart } from './chip-parts.ts';
import { chainOf, type Chain } from './ladder.ts';

/** The part as a series element at each of the file's points, whether it was measured in series, in shunt or as a one-port. */
function seriesChains(network: Network): Chain[] {
  const [input, forward] = [s11(network), parameter(network, 2, 1)];
  if (!forward)
    return Array.from(network.hz, (_, n) => chainOf('series', div(add(ONE, at(input, n)), sub(ONE, at(input, n)))));
  const [reverse, output] = [parameter(network, 1, 2) ?? forward, parameter(network, 2, 2) ?? input];
  const chains = Array.from(network.hz, (_, n): Chain => {
    const loop = mul(at(reverse, n), at(forward, n));
    const term = (one: number, two: number): Complex => {
      const product = mul(add(ONE, scale(at(input, n), one)), add(ONE, scale(at(output, n), two)));
      return div(sub(product, scale(loop, one * two)), scale(at(forward, n), 2));
    };
    return [term(1, -1), term(1, 1), term(-1, -1), term(-1, 1)];
  });
  const [, b, c] = chains[network.hz.findIndex((hz) => hz > 0)];
  return 1.5 * abs(b) >= abs(c) ? chains : chains.map(([, , admittance]) => chainOf('series', div(ONE, admittance)));
}

/** The value that a low frequency shows, before self-resonance alters it. NaN for a resistor, or a line near 50 ohm. */
function nominalValue(hz: Float64Array, chains: readonly Chain[]): Pick<ChipPart, 'kind' | 'value'> {
  const ohms = chains.map(([, b]) => b.im * SYSTEM_OHMS);
  // An inductor's reactance is lost in its resistance at the lowest frequencies that makers give.
  const point = ohms.findIndex(
    (reactance, n) => hz[n] > 0 && Math.abs(reactance) > 3 * SYSTEM_OHMS * Math.abs(chains[n][1].re),
  );
  if (point < 0 || abs(chains[point][1]) < 1.5 * abs(chains[point][2])) return { kind: 'L', value: NaN };
  const omega = 2 * Math.PI * hz[point];
  const value = Number((ohms[point] > 0 ? ohms[point] / omega : -1 / (omega * ohms[point])).toPrecision(2));
  return { kind: ohms[point] > 0 ? 'L' : 'C', value };
}

/** A part from its maker's Touchstone file. */
export function makersPart(file: Network, band: Band): ChipPart {
  requirePhase(file, "a part's model needs");
  const network = renormalise(file);
  const { hz, origin } = network;
  const span = spanOf(network);
  if (span.startHz > band.startHz || span.stopHz < band.stopHz)
    throw new UserError(
      'match.model-span',
      `The model "${origin.label}" covers ${formatBand(span)}, not ${formatBand(band)}. Use a model that covers the band.`,
    );
  const chains = seriesChains(network);
  const { kind, value } = nominalValue(hz, chains);
  if (network.ports > 2 || !(value > 0 && Number.isFinite(value)))
    throw new UserError(
      'match.model',
      `"${origin.label}" is not a model of one inductor or capacitor. Give the maker's .s2p file of a single part.`,
    );

  function seriesAt(wantedHz: number): Chain {
    const right = Math.min(hz.length - 1, Math.max(1, bisectLeft(hz, wantedHz)));
    const share = (wantedHz - hz[right - 1]) / (hz[right] - hz[right - 1]);
    // Makers' grids are coarse. A capacitor's impedance is nearly straight only once multiplied by the frequency.
    const between = (term: number, power = 0): Complex =>
      add(
        scale(chains[right - 1][term], (1 - share) * (hz[right - 1] / wantedHz) ** power),
        scale(chains[right][term], share * (hz[right] / wantedHz) ** power),
      );
    return [between(0), between(1, kind === 'C' ? 1 : 0), between(2), between(3)];
  }

  return {
    kind,
    value,
    model: origin.label,
    span,
    chain(place, wantedHz, factor = 1) {
      const [a, b, c, d] = seriesAt(wantedHz);
      const omega = 2 * Math.PI * wantedHz;
      const ownOhms = kind === 'L' ? omega * value * (factor - 1) : (1 - 1 / factor) / (omega * value);
      const moved = add(b, complex(0, ownOhms / SYSTEM_OHMS));
      return place === 'series' ? [a, moved, c, d] : chainOf('shunt', div(moved, d));
    },
  };
}
