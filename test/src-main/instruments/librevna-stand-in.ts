import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { seededRandom } from '#base/math/random.ts';
import { FrontEnd } from '#main/instruments/virtual/front-end.ts';
import { resonator } from './virtual-rig.ts';

/** The SCPI server of LibreVNA-GUI, on a free loopback port. Settings get no reply, and neither does a failed query. */
export async function startLibreVna() {
  const frontEnd = new FrontEnd(resonator, 0, seededRandom(0));
  const settings: Record<string, string> = {
    ':DEV:MODE': 'SA',
    ':VNA:SWEEP': 'POWER',
    ':VNA:SWEEPTYPE': 'LOG',
    ':VNA:FREQ:START': '1000000',
    ':VNA:FREQ:STOP': '900000000',
    ':VNA:ACQ:POINTS': '201',
    ':VNA:ACQ:IFBW': '1000',
    ':VNA:ACQ:AVG': '3',
    ':VNA:ACQ:SINGLE': 'FALSE',
    ':VNA:STIM:LVL': '-10',
  };
  const limits = { MINF: 0, MAXF: 6e9, MAXP: 4501, MINIFBW: 10, MAXIFBW: 50000, MINPOW: -40, MAXPOW: 0 };
  const answers: Record<string, string> = {
    '*IDN?': 'LibreVNA,LibreVNA-GUI,205F3679,1.6.5',
    ':DEV:CONN?': '205F3679',
    ':DEV:INF:FWREV?': '1.6.4',
    ':VNA:CAL:ACTIVE?': 'None',
    ':VNA:TRAC:LIST?': 'S11,S21,Mine',
    ...Object.fromEntries(Object.entries(limits).map(([name, value]) => [`:DEV:INF:LIM:${name}?`, String(value)])),
    ...Object.fromEntries(['UNLO', 'ADCOVER', 'UNLEV'].map((flag) => [`:DEV:STA:${flag}?`, 'FALSE'])),
  };
  for (const [trace, parameter] of Object.entries({ S11: 'S11', S21: 'S21', Mine: 'S11' })) {
    answers[`:VNA:TRAC:PARAM? ${trace}`] = parameter;
    answers[`:VNA:TRAC:PAUSED? ${trace}`] = answers[`:VNA:TRAC:DEEMB:ACT? ${trace}`] = 'FALSE';
  }
  const received: string[] = [];
  let [status, pollsLeft] = [0, 0];
  let traces: Record<string, string> = {};

  function sweep() {
    const [start, stop, points] = [':VNA:FREQ:START', ':VNA:FREQ:STOP', ':VNA:ACQ:POINTS'].map(
      (name) => +settings[name],
    );
    const hz = Float64Array.from({ length: points }, (_, index) => start + ((stop - start) * index) / (points - 1));
    const [S11, S21] = frontEnd
      .response(hz, answers[':VNA:CAL:ACTIVE?'] !== 'None')
      .map(({ re, im }) => Array.from(hz, (f, i) => `[${f},${re[i].toPrecision(6)},${im[i].toExponential(5)}]`).join());
    traces = { S11, S21 };
  }

  function execute(line: string): string | undefined {
    const [name, value] = line.split(' ');
    if (line in answers) return answers[line];
    if (line === '*ESR?') return String(([status, (status = 0)] as const)[0]);
    if (line === ':VNA:ACQ:FIN?') {
      if (--pollsLeft === 0) sweep();
      return pollsLeft > 0 ? 'FALSE' : 'TRUE';
    }
    if (name === ':VNA:TRAC:DATA?') return standIn.spoil(traces[answers[`:VNA:TRAC:PARAM? ${value}`]] ?? 'EMPTY');
    if (name.slice(0, -1) in settings) return settings[name.slice(0, -1)];
    if (line === ':VNA:ACQ:SINGLE TRUE') pollsLeft = 2;
    if (name in settings) settings[name] = value;
    else if (line !== ':VNA:ACQ:RUN') status |= 32;
    return undefined;
  }

  let client: Socket | undefined;
  const server = createServer({ noDelay: true }, (socket) => {
    client = socket.on('error', () => {});
    createInterface(socket).on('line', (line) => {
      received.push(line);
      const reply = execute(line);
      if (reply !== undefined) socket.write(`${reply}\n`);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const standIn = {
    port: `librevna:${(server.address() as AddressInfo).port}`,
    settings,
    answers,
    received,
    frontEnd,
    spoil: (trace: string) => trace,
    hangUp: () => void client?.destroy(),
    stop: () => (client?.destroy(), void server.close()),
  };
  return standIn;
}
