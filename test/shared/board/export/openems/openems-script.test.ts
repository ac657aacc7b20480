import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportBoard } from '#board/export/export-board.ts';
import { fillRings } from '#board/geometry/clipping.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import type { Layout } from '#board/layout/layout.ts';
import { lacks, SYSTEM_PYTHON } from '#test/support/needs.ts';
import { referencePath, scratchFolder } from '#test/support/paths.ts';
import { SAMPLE_PCB } from '../sample-pcb.ts';

const model1: Layout = JSON.parse(readFileSync(referencePath('model-1.layout.json'), 'utf8'));

const script = (board) => exportBoard({ board, kind: 'openems' });
const imported = (pcb) => importedBoard({ name: pcb.name, pcb });

/** Runs some Python that has the script's definitions as `board`, and reads what it prints as JSON. */
function ask(board, python: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'board.py'), script(board).content);
  const code = `import board, json, numpy as np\n${python}\nprint(json.dumps(answer))`;
  const { stdout, stderr } = spawnSync(SYSTEM_PYTHON, ['-c', code], { cwd, encoding: 'utf8' });
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

test('a board that cannot be simulated is refused before any script is written', () => {
  expect(() => script({ ...model1, ports: [{ x: 9, y: 0, width: 1 }] })).toThrow(/on no strip/);
  expect(() => script(imported({ ...SAMPLE_PCB, ports: [] }))).toThrow(/no port/);
});

test('what is left out is said in warnings and in the header', () => {
  expect(script(model1).warnings).toEqual([]);
  const { warnings, content } = script(imported(SAMPLE_PCB));
  expect(warnings.join()).toMatch(/thickness.*solder mask.*connectors.*staircases/);
  for (const warning of warnings) expect(String(content).split('"""')[1].replace(/\s+/g, ' ')).toContain(warning);
});

test('a seam between two zones is closed, and a fine gap is not', () => {
  const withGap = (mm) =>
    script({
      ...model1,
      copper: [
        [-2, 0, 2, 5],
        [-2, 5 + mm, 2, 9],
      ],
    }).content;
  const polygons = (text) => /^COPPER = \[\n([^]*?)\n {4}\]/m.exec(text)[1].match(/\[\[/g).length;
  expect([0.001, 0.05].map(withGap).map(polygons)).toEqual([1, 2]);
});

describe.skipIf(lacks('openems'))('the script', () => {
  test("meshes model 1 as the reference runs did, and keeps the board's name as text", () => {
    const name = '"""\\\nraise SystemExit';
    const answer = ask(
      { ...model1, name },
      `coarse, fine = ([list(lines) for lines in board.make_mesh(board.mesh_rule(mesh), "pml").lines] for mesh in ("coarse", "fine"))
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

  test('edges that nearly coincide each end where they are drawn', () => {
    // Open ends facing either way, some nearly in line with the others.
    const ends = [10, 10.145, 10.19, 10.5];
    const starts = [9.72, 9.9];
    const copper = [
      [-1, 0, 1, 3],
      ...ends.map((x, n) => [-5, 5 + 4 * n, x, 7 + 4 * n]),
      ...starts.map((x, n) => [x, 25 + 4 * n, 18, 27 + 4 * n]),
    ];
    const found = ask(
      { ...model1, board: [-20, 0, 20, 35], copper, ports: [{ x: 0, y: 0, width: 2 }] },
      `mesh = board.make_mesh(board.mesh_rule("coarse"), "mur")
xs, ys, _ = mesh.lines
nodes = board.Sheet(0, mesh).nodes
def acts_at(y, outward):
    last = np.flatnonzero(nodes[:, board.nearest(ys, y)])[-1 if outward > 0 else 0]
    return xs[last] + outward * np.hypot(xs[last + outward] - xs[last], 1.52 / 5) / 4
answer = [acts_at(y, 1) for y in (6, 10, 14, 18)] + [acts_at(y, -1) for y in (26, 30)]`,
    );
    for (const [n, x] of [...ends, ...starts].entries()) expect(Math.abs(found[n] - x)).toBeLessThan(0.01);
  });

  test('finds the gaps of every kind of port and part, and keeps the pieces of copper apart', () => {
    const { sources, parts, pieces, breaks } = ask(
      imported(SAMPLE_PCB),
      `mesh = board.make_mesh(board.mesh_rule("coarse"), "mur")
model = board.make_model(mesh)
def told(gap): return "xyz"[gap.axis] + "+-"[gap.sign < 0] + " %.0f %.0f %.1f" % tuple(abs(gap.start + gap.stop) / 2)
answer = dict(
    sources=[[told(gap) for gap in gaps] for gaps in model.sources],
    parts=[part["ref"] + " " + told(gap)[0] for part, gap in model.parts],
    pieces=len(np.unique(model.sheets[0].nodes)) - 1,
    breaks=sum(len(sheet.breaks()) for sheet in model.sheets),
)`,
    );
    expect(sources).toEqual([
      [expect.stringMatching(/^z\+ 0 0 1.[34]/)],
      ['x+ 1 20 0.0', 'x- 1 20 0.0', 'y+ 0 19 0.0', 'y- 0 21 0.0'],
      [expect.stringMatching(/^x- (9|10) 1[23] 1.6/)],
      ['y- 0 8 1.6'],
    ]);
    expect([parts, pieces, breaks]).toEqual([['C1 x'], SAMPLE_PCB.layers[0].copper.length, 0]);
  });

  test('says when the mesh cuts a thin slanted line', () => {
    const dumbbell = fillRings([
      [
        [-0.5, 0],
        [0.5, 0],
        [0.5, 5],
        [7, 9],
        [12, 9],
        [12, 14],
        [7, 14],
        [7, 9.03],
        [0.5, 5.03],
        [-0.5, 5.03],
      ],
    ]);
    const layers = SAMPLE_PCB.layers.with(0, { ...SAMPLE_PCB.layers[0], copper: dumbbell });
    const doubts = ask(
      imported({ ...SAMPLE_PCB, layers, vias: [], parts: [], ports: SAMPLE_PCB.ports.slice(0, 1) }),
      `mesh = board.make_mesh(board.mesh_rule("coarse"), "pml")
answer = board.doubts_about(mesh, board.make_model(mesh), "pml")`,
    );
    expect(doubts.at(-1)).toMatch(/cuts 1 piece.* on layer 1 in two/);
  });

  test('continues a cut-off resonance to its exact spectrum', () => {
    const [cut, continued] = ask(
      model1,
      `step, hz = 35e-12, np.linspace(2.2e9, 2.7e9, 51)
t = step * np.arange(400)
pole = np.exp((2j * np.pi * 2.45e9 - 1 / 20e-9) * step)
values = (pole ** np.arange(400)).real
exact = sum(0.5 / (1 - p * np.exp(-2j * np.pi * hz * step)) for p in (pole, pole.conjugate()))
answer = [abs(board.spectrum(t, values, hz, start) / exact - 1).max() for start in (None, 4e-9)]`,
    );
    expect(cut).toBeGreaterThan(0.3);
    expect(continued).toBeLessThan(1e-6);
  });
});
