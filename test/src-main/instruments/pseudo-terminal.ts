import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { VirtualAnalyser } from '#main/instruments/virtual/virtual-analyser.ts';
import { scratchFolder } from '../../support/paths.ts';

/** Puts a virtual analyser behind a real pseudo-terminal. Stopping it is as good as pulling the cable. */
export async function behindPseudoTerminal(device: VirtualAnalyser, port = join(scratchFolder(), 'tty')) {
  const socat = spawn('socat', ['-d', '-d', `PTY,raw,echo=0,link=${port}`, 'STDIO']);
  const exited = once(socat, 'exit');
  await new Promise((resolve, reject) => {
    createInterface(socat.stderr).on('line', (line) => line.includes('starting data transfer') && resolve(line));
    exited.then(() => reject(new Error('socat could not make a pseudo-terminal.')), reject);
  });
  socat.stdin.on('error', () => {});
  const stream = await device.openStream({ onData: (bytes) => socat.stdin.write(bytes), onLost: () => socat.kill() });
  socat.stdout.on('data', stream.write);
  const stop = async () => {
    device.unplug();
    await exited;
  };
  return { port, stop };
}
