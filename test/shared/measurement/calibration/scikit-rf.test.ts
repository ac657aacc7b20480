import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { applyCalibration } from '#measurement/calibration/apply-calibration.ts';
import { standardReflection } from '#measurement/calibration/kit-response.ts';
import { IDEAL_KIT, kitSchema } from '#measurement/calibration/kit.ts';
import { solveCalibration } from '#measurement/calibration/solve-calibration.ts';
import { complex, polar } from '#base/math/complex.ts';
import { at, type ComplexArray } from '#base/math/complex-array.ts';
import { seededRandom } from '#base/math/random.ts';
import { s11 } from '#rf/network.ts';
import { BENCH_HZ, largestError, rawSweep } from '#test/support/error-box.ts';
import { lacks, SYSTEM_PYTHON } from '#test/support/needs.ts';

const ONE_PORT = `
import json, sys, numpy
numpy.complex = complex  # Old scikit-rf uses this alias, which NumPy has dropped.
import skrf
given = json.load(sys.stdin)
frequency = skrf.Frequency.from_f(given["hz"], unit="hz")
def network(pairs):
    return skrf.Network(frequency=frequency, s=numpy.array([complex(*pair) for pair in pairs]).reshape(-1, 1, 1), z0=50, name="n")
results = []
for case in given["cases"]:
    calibration = skrf.calibration.OnePort(measured=[network(x) for x in case["measured"]], ideals=[network(x) for x in case["ideals"]])
    results.append([[s.real, s.imag] for s in calibration.apply_cal(network(case["device"])).s[:, 0, 0]])
print(json.dumps(results))
`;

const pairs = ({ re, im }: ComplexArray) => Array.from(re, (real, index) => [real, im[index]]);

function randomCase(seed: number) {
  const { uniform } = seededRandom(seed);
  const random = (least: number, most: number) => polar(least + (most - least) * uniform(), 2 * Math.PI * uniform());
  const boxes = new Map(
    [...BENCH_HZ].map((hz) => [hz, { e00: random(0, 0.3), e11: random(0, 0.5), er: random(0.2, 1.2) }]),
  );
  const box = (hz: number) => boxes.get(hz)!;
  const devices = new Map([...BENCH_HZ].map((hz) => [hz, random(0, 1)]));
  const offset = () => ({ delayPs: 20 + 15 * uniform(), lossGigaohmsPerSecond: 3 * uniform() });
  const kit =
    seed % 2 === 0
      ? IDEAL_KIT
      : kitSchema.parse({
          name: 'random',
          open: { ...offset(), c: [60 * uniform()] },
          short: offset(),
          load: { ohms: 48 + 4 * uniform() },
        });
  const ideals = (['short', 'open', 'load'] as const).map((name) => standardReflection(kit, name, BENCH_HZ));
  const [short, open, load] = ideals.map((ideal) => rawSweep((hz) => [at(ideal, BENCH_HZ.indexOf(hz))], box));
  const device = rawSweep((hz) => [devices.get(hz)!], box);
  return {
    ours: s11(applyCalibration(device, solveCalibration({ short, open, load }, { name: 'c', kit }))),
    given: { measured: [short, open, load].map(s11).map(pairs), ideals: ideals.map(pairs), device: pairs(s11(device)) },
  };
}

describe.skipIf(lacks('scikit-rf'))('scikit-rf', () => {
  test('agrees to 1e-9 on 20 seeded random error boxes, with ideal and real kits', () => {
    const cases = Array.from({ length: 20 }, (_, seed) => randomCase(seed));
    const input = JSON.stringify({ hz: [...BENCH_HZ], cases: cases.map(({ given }) => given) });
    const output = execFileSync(SYSTEM_PYTHON, ['-W', 'ignore', '-c', ONE_PORT], { input, encoding: 'utf8' });
    const theirs: [number, number][][] = JSON.parse(output.trim().split('\n').at(-1)!);
    const errors = cases.map(({ ours }, seed) => largestError(ours, (index) => complex(...theirs[seed][index])));
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  });
});
