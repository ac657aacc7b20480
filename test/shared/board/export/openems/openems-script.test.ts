import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Layout } from '#board/layout/layout.ts';
import { openEmsScript } from '#board/export/openems/openems-script.ts';
import { DEFAULT_GRID } from '#rf/frequency.ts';
import { lacks, SYSTEM_PYTHON } from '#test/support/needs.ts';
import { referencePath, scratchFolder } from '#test/support/paths.ts';

const model1: Layout = JSON.parse(readFileSync(referencePath('model-1.layout.json'), 'utf8'));

/** Runs some Python that has the script's definitions as `board`, and reads what it prints as JSON. */
function ask(layout: Layout, python: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'board.py'), openEmsScript(layout, DEFAULT_GRID));
  const code = `import board, json, numpy as np\n${python}\nprint(json.dumps(answer))`;
  const { stdout, stderr } = spawnSync(SYSTEM_PYTHON, ['-c', code], { cwd, encoding: 'utf8' });
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

test('a layout that cannot be simulated is refused before any script is written', () => {
  expect(() => openEmsScript({ ...model1, ports: [{ x: 9, y: 0, width: 1 }] }, DEFAULT_GRID)).toThrow(/on no strip/);
});

describe.skipIf(lacks('openems'))('the script', () => {
  test("meshes model 1 as the reference runs did, and keeps the board's name as text", () => {
    const name = '"""\\\nraise SystemExit';
    const answer = ask(
      { ...model1, name },
      `coarse, fine = ([list(lines) for lines in board.make_mesh(mesh, "pml")] for mesh in ("coarse", "fine"))
answer = dict(name=board.NAME, coarse=coarse, fine=fine)`,
    );
    const cells = (mesh: number[][]) => mesh.reduce((product, lines) => product * lines.length, 1);
    expect(Math.abs(cells(answer.coarse) / (85 * 179 * 41) - 1)).toBeLessThan(0.02);
    expect(Math.abs(cells(answer.fine) / 1629628 - 1)).toBeLessThan(0.03);
    // The 0.15 mm gap from 12.22 to 12.37 has a line down its middle, and one hypot(dx, dz) / 4 inside each edge.
    const [below, middle, above] = answer.coarse[1].filter((y: number) => y > 12.1 && y < 12.5);
    expect(middle).toBeCloseTo(12.295, 2);
    expect(12.22 - below).toBeCloseTo(Math.hypot(middle - below, 1.52 / 5) / 4, 3);
    expect(above - 12.37).toBeCloseTo(Math.hypot(above - middle, 1.52 / 5) / 4, 3);
    expect(answer.name).toBe(name.replace('\n', '?'));
  });

  test('continues a cut-off resonance to its exact spectrum', () => {
    const [cut, continued] = ask(
      model1,
      `step, hz = 35e-12, np.linspace(2.2e9, 2.7e9, 51)
t = step * np.arange(400)
pole = np.exp((2j * np.pi * 2.45e9 - 1 / 20e-9) * step)
np.savetxt("probe", np.c_[t, (pole ** np.arange(400)).real])
exact = sum(0.5 / (1 - p * np.exp(-2j * np.pi * hz * step)) for p in (pole, pole.conjugate()))
answer = [abs(board.spectrum("probe", hz, on) / exact - 1).max() for on in (False, True)]`,
    );
    expect(cut).toBeGreaterThan(0.3);
    expect(continued).toBeLessThan(1e-6);
  });
});
