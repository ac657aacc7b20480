import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { filtenna } from '#test/support/cli.ts';
import { referencePath, scratchFolder } from '#test/support/paths.ts';

const folder = scratchFolder();
const IDEAL_MODEL_1 = ['model-1', '--set', 'copperThickness=0'];
const low = referencePath('model-1-permittivity-3.07.s1p');

describe('compare', () => {
  test('against a design it gives the shift, and exits 1 for a board that fails', async () => {
    const report = join(folder, 'compare.html');
    const { status, stdout } = await filtenna(
      'compare',
      low,
      ...IDEAL_MODEL_1,
      '--json',
      '--report',
      report,
      '--no-cause',
    );
    expect(JSON.parse(stdout)).toMatchObject({
      pass: false,
      shiftHz: expect.closeTo(-25e6, -7),
      rmsError: expect.any(Number),
    });
    expect(status).toBe(1);
    expect(readFileSync(report, 'utf8')).toContain('FDTD');
  });

  test('against a file it exits 0 within the given limits', async () => {
    const filter = referencePath('filter.s2p');
    const { status, stdout } = await filtenna(
      'compare',
      filter,
      filter,
      '--band',
      '2420M:2480M',
      '--limit',
      'S21:above:-1.5:2420M:2480M',
    );
    expect(stdout).toMatch(/^Pass\. Meets all 2 limits.*\nThe sweep is centred on the simulation/);
    expect(status).toBe(0);
  });

  test('it gives a filter’s figures, and does not judge a raw sweep', async () => {
    const raw = join(folder, 'raw.s2p');
    await filtenna('sweep', '--port', 'virtual', '--design', 'filter', '--points', '101', '--raw', '-o', raw);
    const { status, stdout } = await filtenna(
      'compare',
      raw,
      referencePath('filter.s2p'),
      '--rejection-at',
      '2.3G',
      '--json',
    );
    const { pass, measured, simulated } = JSON.parse(stdout);
    expect([status, pass, measured.outcome]).toEqual([1, false, 'uncorrected']);
    const { insertionLossDb, lowerEdgeHz, upperEdgeHz, rejection } = simulated.filter;
    expect(insertionLossDb).toBeLessThan(1);
    expect([lowerEdgeHz < 2420e6, upperEdgeHz > 2480e6, rejection[0].rejectionDb > 10]).toEqual([true, true, true]);
  });

  test('a layout has no circuit model: one line, status 2 and no report', async () => {
    const report = join(folder, 'none.html');
    const result = await filtenna(
      'compare',
      low,
      referencePath('model-1.layout.json'),
      '--solver',
      'circuit',
      '--report',
      report,
    );
    expect(result).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^filtenna: .*--solver fullwave\.\n$/),
    });
    expect(existsSync(report)).toBe(false);
  });
});

describe('diagnose', () => {
  test('it gives values with their sigmas, and writes the next board', async () => {
    const next = join(folder, 'next.json');
    const { status, stdout } = await filtenna('diagnose', low, ...IDEAL_MODEL_1, '--no-confirm', '--json', '-o', next);
    expect(JSON.parse(stdout)).toMatchObject({
      explained: true,
      parameters: { permittivity: { value: expect.closeTo(3.07, 1), sigma: expect.any(Number) } },
      yield: { boards: 1000, mattersMost: 'permittivity' },
    });
    expect(status).toBe(0);
    expect(readBoardFile(readFileSync(next, 'utf8'), next)).toMatchObject({
      dimensions: { patchY1: expect.closeTo((33.6 * 2426) / 2449.6, 1) },
    });
  });

  test('for the wrong board it says what to check, and writes no design', async () => {
    const next = join(folder, 'wrong.json');
    const { stdout, stderr } = await filtenna(
      'diagnose',
      referencePath('patch.s1p'),
      'model-1',
      '--no-confirm',
      '-o',
      next,
    );
    expect(stdout).toContain('- Check that the board on the cable is “model-1”');
    expect(stderr).toContain('was not written');
    expect(existsSync(next)).toBe(false);
  });
});
