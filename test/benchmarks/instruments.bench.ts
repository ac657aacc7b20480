// Connecting, and a sweep of 4001 points against the instrument's own time, on the virtual analyser at 1 ms a point.
import { connectHardware, connectThrough } from '#main/instruments/connect.ts';
import { standardSubject } from '#main/instruments/virtual/subjects.ts';
import { VirtualAnalyser } from '#main/instruments/virtual/virtual-analyser.ts';
import { behindPseudoTerminal } from '../src-main/instruments/pseudo-terminal.ts';
import { findProgram } from '../support/needs.ts';

const [POINTS, MS_PER_POINT] = [4001, 1];

for (const model of ['h4', 'f-v2', 'v2'] as const) {
  const device = new VirtualAnalyser({ model, subject: standardSubject('open'), msPerPoint: MS_PER_POINT });
  const terminal = findProgram('socat') ? await behindPseudoTerminal(device) : undefined;
  const began = performance.now();
  const analyser = await (terminal ? connectHardware(terminal.port) : connectThrough('virtual', device.openStream));
  const connected = performance.now();
  await analyser.sweep({ startHz: 2.2e9, stopHz: 2.6e9, points: POINTS, s21: true });
  const ratio = (performance.now() - connected) / (POINTS * MS_PER_POINT);
  await analyser.close();
  await terminal?.stop();
  console.log(
    `${analyser.info.model}, ${terminal ? 'through a pseudo-terminal' : 'in process'}: ` +
      `connect ${((connected - began) / 1000).toFixed(3)} s (goal 0.3), sweep ${ratio.toFixed(3)} times its own time (goal 1.1)`,
  );
}
