import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { seededRandom } from '#base/math/random.ts';
import type { OpenStream } from '#main/instruments/link/byte-stream.ts';
import { FrontEnd } from '#main/instruments/virtual/front-end.ts';
import { resonator } from './virtual-rig.ts';

const LIMITS = { MINF: 0, MAXF: 6e9, MAXP: 4501, MINIFBW: 10, MAXIFBW: 50000, MINPOW: -40, MAXPOW: 0 };
const PLACEHOLDERS = { MINF: 0, MAXF: 1e11, MAXP: 65535, MINIFBW: 1, MAXIFBW: 1e8, MINPOW: -100, MAXPOW: 30 };
const HIGHEST_DBM = -1.6;

/** The SCPI commands of LibreVNA-GUI. Settings get no reply, and neither does a failed query. */
export function libreVnaGui({ version = '1.6.5', dwellMs = 0, describedAfterMs = 0 } = {}) {
  const frontEnd = new FrontEnd(resonator, 0, seededRandom(0));
  const is160 = version === '1.6.0';
  const settings: Record<string, string> = {
    ':DEV:MODE': 'SA',
    ':VNA:SWEEP': 'POWER',
    ':VNA:SWEEPTYPE': is160 ? 'LIN' : 'LOG',
    ':VNA:FREQ:START': '1000000',
    ':VNA:FREQ:STOP': '6000000000',
    ':VNA:ACQ:POINTS': '201',
    ':VNA:ACQ:IFBW': '1000',
    ':VNA:ACQ:AVG': '3',
    ':VNA:ACQ:SINGLE': 'FALSE',
    ':VNA:ACQ:RUN': 'TRUE',
    ':VNA:STIM:LVL': '-10',
  };
  const answers: Record<string, string> = {
    '*IDN?': `LibreVNA,LibreVNA-GUI,205F3679,${version}`,
    ':DEV:CONN?': '205F3679',
    ':VNA:CAL:ACTIVE?': 'None',
    ':DEV:STA:UNLO?': 'FALSE',
    ':DEV:STA:ADCOVER?': 'FALSE',
  };
  /** The user's traces hold maths, which halves them. */
  const traces: Record<string, { parameter: string; gain: number; paused?: boolean }> = {
    S11: { parameter: 'S11', gain: 0.5 },
    S21: { parameter: 'S21', gain: 0.5 },
  };
  const describedAtMs = describedAfterMs && performance.now() + describedAfterMs;
  let status = 0;
  let sweep = { beganMs: 0, hz: new Float64Array() };

  function startSweep() {
    const [start, stop, points] = ['FREQ:START', 'FREQ:STOP', 'ACQ:POINTS'].map((name) => +settings[`:VNA:${name}`]);
    const at = (share: number) =>
      settings[':VNA:SWEEPTYPE'] === 'LOG' ? start * (stop / start) ** share : start + (stop - start) * share;
    const hz = Float64Array.from({ length: points }, (_, index) => Math.round(at(index / (points - 1))));
    sweep = { beganMs: performance.now(), hz };
    settings[':VNA:ACQ:RUN'] = 'TRUE';
  }

  const measured = () =>
    Math.min(gui.stallsAt, sweep.hz.length, dwellMs ? (performance.now() - sweep.beganMs) / (2 * dwellMs) : Infinity);

  function data({ parameter, gain }: (typeof traces)[string]) {
    const hz = sweep.hz.subarray(0, measured());
    if (hz.length === 0) return 'EMPTY';
    const calibration = answers[':VNA:CAL:ACTIVE?'];
    const corrected = (parameter === 'S11' ? /^(SOLT|OSL)_1/ : /^(SOLT|ThroughNormalization)_12/).test(calibration);
    const { re, im } = frontEnd.response(hz, corrected)[parameter === 'S11' ? 0 : 1];
    return Array.from(
      hz,
      (f, i) => `[${f},${(gain * re[i]).toPrecision(6)},${(gain * im[i]).toExponential(5)}]`,
    ).join();
  }

  function ask(name: string, trace?: (typeof traces)[string]): unknown {
    const isDescribed = performance.now() >= describedAtMs;
    const limit = /^:DEV:INF:LIM:(\w+)$/.exec(name)?.[1] as keyof typeof LIMITS | undefined;
    if (limit) return (isDescribed ? LIMITS : PLACEHOLDERS)[limit];
    const queries: Record<string, () => unknown> = {
      '*ESR': () => [status, (status = 0)][0],
      ':DEV:INF:FWREV': () => (isDescribed ? '1.6.4' : 'missing'),
      ':DEV:STA:UNLEV': () => +settings[':VNA:STIM:LVL'] > HIGHEST_DBM,
      ':VNA:ACQ:FIN': () => measured() === sweep.hz.length,
      ':VNA:TRAC:LIST': () => Object.keys(traces).join(),
      ':VNA:TRAC:PAUSED': () => trace && !!trace.paused,
      ':VNA:TRAC:DEEMB:ACT': () => trace && false,
      ':VNA:TRAC:DATA': () => trace && gui.spoil(data(trace)),
    };
    return queries[name]?.() ?? answers[`${name}?`] ?? settings[name];
  }

  function execute(line: string): string | undefined {
    gui.received.push(line);
    const [name, value, parameter] = line.split(' ');
    if (is160 && /SWEEPTYPE|TRAC:DEL/.test(name)) status |= 32;
    else if (name.endsWith('?')) {
      const reply = ask(name.slice(0, -1), traces[value]) as string | number | boolean | undefined;
      return typeof reply === 'boolean' ? String(reply).toUpperCase() : reply?.toString();
    } else if (name === ':VNA:TRAC:NEW') traces[value] = { parameter: 'S11', gain: 1 };
    else if (name === ':VNA:TRAC:PARAM' && traces[value]) traces[value].parameter = parameter;
    else if (name === ':VNA:TRAC:DEL' && traces[value]) delete traces[value];
    else if (/^:VNA:ACQ:(RUN|STOP)$/.test(name)) settings[':VNA:ACQ:RUN'] = name.endsWith('RUN') ? 'TRUE' : 'FALSE';
    else if (name in settings) settings[name] = value;
    else status |= 32;
    if (name === ':VNA:ACQ:SINGLE') startSweep();
    return undefined;
  }

  /** With no socket, so that it can run on a simulated clock. */
  const openStream: OpenStream = async ({ onData }) => ({
    write(bytes) {
      for (const reply of bytes.toString().trim().split('\n').map(execute))
        if (reply !== undefined) setImmediate(() => onData(Buffer.from(`${reply}\n`)));
    },
    close: async () => {},
  });

  const gui = {
    settings,
    answers,
    traces,
    received: [] as string[],
    frontEnd,
    spoil: (trace: string) => trace,
    /** The point at which the device stops measuring. */
    stallsAt: Infinity,
    execute,
    openStream,
  };
  return gui;
}

/** The same as a server on a free loopback port. */
export async function startLibreVna() {
  const gui = libreVnaGui();
  let client: Socket | undefined;
  const server = createServer({ noDelay: true }, (socket) => {
    client = socket.on('error', () => {});
    createInterface(socket).on('line', (line) => {
      const reply = gui.execute(line);
      if (reply !== undefined) socket.write(`${reply}\n`);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(gui, {
    port: `librevna:${(server.address() as AddressInfo).port}`,
    hangUp: () => void client?.destroy(),
    stop: () => (client?.destroy(), void server.close()),
  });
}
