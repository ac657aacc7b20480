// Two lines between like connectors differ by a piece of bare line, whose propagation follows from the trace of one's
// cascade matrix over the other's (Bianco and Parodi, Alta Frequenza 45, 1976; the line step of TRL).
import { at } from '#base/math/complex-array.ts';
import { abs2, add, arg, complex, div, mul, ONE, scale, sqrt, sub, ZERO, type Complex } from '#base/math/complex.ts';
import { wrapRadians } from '#measurement/calibration/phase-line.ts';
import { parameter, type Network } from '#rf/network.ts';
import { requireTransmission } from '../sweep-checks.ts';

/** A line is reciprocal, and symmetric as far as its two connectors are alike: that stands in for what was not measured. */
function lineAt(network: Network, both: boolean): (point: number) => Record<'input' | 'output' | 'across', Complex> {
  const [forward, input] = [requireTransmission(network), parameter(network, 1, 1)];
  const [reverse, output] = both ? [parameter(network, 1, 2)!, parameter(network, 2, 2)] : [forward, input];
  return (point) => ({
    input: input ? at(input, point) : ZERO,
    output: output ? at(output, point) : ZERO,
    across: mul(at(forward, point), sqrt(div(at(reverse, point), at(forward, point)))),
  });
}

const isFullTwoPort = ({ s }: Network): boolean => s.every((values) => values?.re.some((re) => re !== 0));

/** Nepers and radians over the difference in length. The radians are continuous, but may be out by whole turns. */
export function extraPropagation(short: Network, long: Network): Complex[] {
  const both = isFullTwoPort(short) && isFullTwoPort(long);
  const [shortAt, longAt] = [lineAt(short, both), lineAt(long, both)];
  let radians = 0;
  return Array.from(short.hz, (_, point) => {
    const [a, b] = [shortAt(point), longAt(point)];
    const echoes = mul(sub(a.input, b.input), sub(a.output, b.output));
    const squares = add(mul(a.across, a.across), mul(b.across, b.across));
    const cosh = scale(div(sub(squares, echoes), mul(a.across, b.across)), 0.5);
    const sinh = sqrt(sub(mul(cosh, cosh), ONE));
    const plainRatio = div(a.across, b.across);
    const [first, second] = [add(cosh, sinh), sub(cosh, sinh)];
    const growth = abs2(sub(first, plainRatio)) <= abs2(sub(second, plainRatio)) ? first : second;
    if (!Number.isFinite(abs2(growth))) return complex(NaN, NaN);
    radians += wrapRadians(arg(growth) - radians);
    return complex(Math.log(abs2(growth)) / 2, radians);
  });
}
