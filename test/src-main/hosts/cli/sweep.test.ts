import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { s11 } from '#rf/network.ts';
import { connectHardware } from '#main/instruments/connect.ts';
import { curveSubject, standardSubject } from '#main/instruments/virtual/subjects.ts';
import type { VirtualModel } from '#main/instruments/virtual/virtual-analyser.ts';
import { CLI_PATH, filtenna } from '#test/support/cli.ts';
import { lacks } from '#test/support/needs.ts';
import { outsidePath, scratchFolder } from '#test/support/paths.ts';
import { behindPseudoTerminal } from '../../instruments/pseudo-terminal.ts';
import { replay } from '../../instruments/replay.ts';
import { largestDifference, resonator, virtualRig } from '../../instruments/virtual-rig.ts';

const read = (path: string) => readSweepFile(readFileSync(path), path).traces[0];
const scratchFile = (name: string) => join(scratchFolder(), name);
const PATIENCE = { timeout: 30_000 };

async function plugIn(model: VirtualModel, msPerPoint = 0.05) {
  const { device } = virtualRig(model, { msPerPoint });
  const { port, stop } = await behindPseudoTerminal(device);
  onTestFinished(stop);
  return { device, port, found: device.panel() };
}

test('a sweep of the virtual analyser is labelled so, has S21 by its name, and can be archived', async () => {
  const [output, archive] = [scratchFile('filter.s2p'), scratchFolder()];
  const { stdout, status } = await filtenna(
    ...'sweep --port virtual --design filter --points 101 --json -o'.split(' '),
    output,
    '--archive',
    archive,
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    virtual: true,
    points: 101,
    ports: 2,
    deviceCorrected: true,
    warnings: [],
  });
  expect(read(output).origin.kind).toBe('virtual');
  const listed = await filtenna('archive', 'list', '--archive', archive, '--json');
  expect(JSON.parse(listed.stdout)).toMatchObject([{ id: JSON.parse(stdout).id }]);
});

test('a missing port, and a file given as the port, get one line and leave no trace', async () => {
  const [output, notes] = [scratchFile('out.s1p'), scratchFile('notes.txt')];
  writeFileSync(notes, 'keep me');
  expect(await filtenna('sweep', '--port', scratchFile('tty'), '-o', output)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^filtenna: There is no port .*\n$/),
  });
  await expect(connectHardware(notes)).rejects.toThrow(/not a serial port/);
  expect([existsSync(output), readFileSync(notes, 'utf8')]).toEqual([false, 'keep me']);
});

describe.skipIf(lacks('socat', 'measured'))('through a pseudo-terminal, behind an error box', () => {
  test.each(['f-v2', 'v2'] as const)('the %s is calibrated, and gives a real patch back within 1e-4', async (model) => {
    const { device, port, found } = await plugIn(model);
    const patch = read(outsidePath('measured', 'patch', 'measured.s1p'));
    const span = ['--start', patch.hz[0], '--stop', patch.hz.at(-1), '--points', patch.hz.length].map(String);
    const standards = [];
    for (const standard of ['open', 'short', 'load'] as const) {
      device.attach(standardSubject(standard));
      standards.push(`--${standard}`, scratchFile(`${standard}.s1p`));
      const { stderr } = await filtenna('sweep', '--port', port, ...span, '--raw', '-o', standards.at(-1)!);
      expect(stderr).toContain('uncorrected');
    }
    const [calibration, output] = [scratchFile('bench.cal'), scratchFile('patch.s1p')];
    expect((await filtenna('calibrate', ...standards, '-o', calibration)).status).toBe(0);
    device.attach(curveSubject(patch));
    expect(await filtenna('sweep', '--port', port, ...span, '--cal', calibration, '-o', output)).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(read(output).hz).toEqual(patch.hz);
    expect(largestDifference(s11(read(output)), s11(patch))).toBeLessThan(1e-4);
    await expect.poll(() => device.panel(), PATIENCE).toEqual(found);
  });
});

describe.skipIf(lacks('socat'))('through a pseudo-terminal', () => {
  test.each(['f-v2', 'v2'] as const)('Ctrl-C hands the %s back and writes nothing', async (model) => {
    const { device, port, found } = await plugIn(model, 2);
    const output = scratchFile('out.s1p');
    const command = spawn(process.execPath, [
      CLI_PATH,
      'sweep',
      '--port',
      port,
      '--points',
      '20001',
      '--raw',
      '-o',
      output,
    ]);
    device.attach((hz) => (command.kill('SIGINT'), resonator(hz)));
    expect((await once(command, 'exit'))[0]).toBe(2);
    expect(existsSync(output)).toBe(false);
    await expect.poll(() => device.panel(), PATIENCE).toEqual(found);
  });

  test('a pulled cable fails the sweep, and writes only a transcript that replays it', async () => {
    const { device, port } = await plugIn('v2');
    device.faults.inject('pulled-cable', { after: 2 });
    const [output, transcript] = [scratchFile('out.s1p'), scratchFile('transcript.jsonl')];
    const { status, stderr } = await filtenna('sweep', '--port', port, '-o', output, '--transcript', transcript);
    expect([status, existsSync(output)]).toEqual([2, false]);
    expect(stderr).toMatch(/^filtenna: .*check its cable.*\n$/i);
    const { recorded, replayed } = await replay(readFileSync(transcript, 'utf8'));
    expect(stderr).toContain(recorded[1].message);
    expect(replayed).toEqual(recorded);
  });

  test('a port that another program holds for a moment is waited for', async () => {
    const { port } = await plugIn('litevna');
    const other = await connectHardware(port);
    const connecting = connectHardware(port);
    setTimeout(() => other.close(), 100);
    const analyser = await connecting;
    await analyser.close();
    expect(analyser.info.model).toBe('LiteVNA');
  });

  test('devices identifies the analyser on a named port', async () => {
    const { port } = await plugIn('h4');
    const { stdout } = await filtenna('devices', '--port', port, '--json');
    expect(JSON.parse(stdout)).toMatchObject([
      { port, model: 'NanoVNA-H4', firmware: '1.2.52', limits: { maxPoints: 401 } },
    ]);
  });
});
