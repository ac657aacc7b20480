import { at, type ComplexArray } from '#base/math/complex-array.ts';
import { mul, polar } from '#base/math/complex.ts';
import type { Band } from '#rf/frequency.ts';
import type { Firmware, Hardware } from './firmware.ts';
import type { TextDialect } from './text-dialects.ts';

const PROMPT = 'ch> ';
const USUAL_BANDWIDTH_COUNT = 3;
const LEFT_MID_SWEEP_MS = 1700;
/** Brings a raw open to about 1.9, as one F V2 reads near 3 GHz. */
const STRONG_RECEIVER_GAIN = 2.3;

interface Reply {
  readonly lines: readonly string[];
  readonly busyMs?: number;
  readonly carriesPoints?: boolean;
}

/** The text shell: echo, reply, prompt, one command at a time. */
export class TextFirmware implements Firmware {
  private readonly settings = {
    sweep: [0, 0, 101],
    paused: false,
    corrected: true,
    delayPs: 0,
    bandwidthCount: USUAL_BANDWIDTH_COUNT,
    power: 255,
  };
  /** When the sweep ends that `pause` found running. */
  private sweepEndsMs = 0;
  private input = '';
  private busy?: NodeJS.Timeout;
  private lastScan: { hz: string[]; channels: string[][] } = { hz: [], channels: [[], []] };

  constructor(
    private readonly hardware: Hardware,
    private readonly dialect: TextDialect,
    /** It comes calibrated over its whole range, and set to that. */
    private calibratedSpan: Band,
  ) {
    this.settings.sweep = [calibratedSpan.startHz, calibratedSpan.stopHz, 101];
  }

  opened(): void {
    const { faults } = this.hardware;
    this.print(`\r\nNanoVNA Shell\r\n${PROMPT}`);
    if (faults.strikes('stale-bytes')) this.print(`\xff\x00info\r\nBoard: tinySA\r\n${PROMPT}22`);
    if (faults.strikes('half-command')) this.input = 'sca';
    if (faults.strikes('left-mid-sweep') || faults.strikes('slow-answer'))
      this.answer({ lines: new Array<string>(101).fill('2222222222 0.500000 0.500000'), busyMs: LEFT_MID_SWEEP_MS });
  }

  receive(bytes: Buffer): void {
    this.input += bytes.toString('latin1').replaceAll('\0', '').replaceAll('\n', '');
    this.readCommands();
  }

  switchOff(): void {
    clearTimeout(this.busy);
  }

  panel(): Record<string, unknown> {
    return { ...this.settings };
  }

  private readCommands(): void {
    while (!this.busy && this.input.includes('\r')) {
      const [line] = this.input.split('\r');
      this.input = this.input.slice(line.length + 1);
      this.print(`${line}\r\n`);
      const [name, ...words] = line.split(' ');
      this.answer(line === '' ? { lines: [] } : this.execute(name, words));
    }
  }

  private answer({ lines, busyMs, carriesPoints }: Reply): void {
    const spare = this.hardware.faults.strikes('spare-prompt') ? `\r\n${PROMPT}` : '';
    const finish = (): void =>
      this.print(`${lines.map((line) => `${line}\r\n`).join('')}${PROMPT}${spare}`, carriesPoints);
    if (!busyMs) return finish();
    this.busy = setTimeout(() => {
      this.busy = undefined;
      finish();
      this.readCommands();
    }, busyMs);
  }

  private execute(name: string, words: readonly string[]): Reply {
    const { settings, dialect } = this;
    const numbers = words.map((word) => parseInt(word, 10));
    const say = (...lines: string[]): Reply => ({ lines });
    const set = (changes: Partial<typeof settings>): Reply => (Object.assign(settings, changes), say());
    const commands: Record<string, () => Reply> = {
      help: () => say(`Commands: ${Object.keys(commands).join(' ')}`),
      info: () => say(...dialect.info),
      version: () => say(dialect.version),
      pause: () => {
        // The first firmware lets the running sweep finish. This is the worst case: it has only just begun.
        if (dialect.family === 'original' && !settings.paused)
          this.sweepEndsMs = performance.now() + this.sweepMs(settings.sweep[2]);
        return set({ paused: true });
      },
      resume: () => set({ paused: false }),
      sweep: () =>
        words.length > 0
          ? set({ sweep: numbers })
          : say(settings.sweep.map((value) => (dialect.family === 'original' ? value | 0 : value)).join(' ')),
      cal: () => {
        if (words[0] === 'done') this.calibratedSpan = { startHz: settings.sweep[0], stopHz: settings.sweep[1] };
        if (words.length > 0) return set({ corrected: words[0] !== 'off' });
        const busyMs = Math.max(0, this.sweepEndsMs - performance.now());
        return { ...say(`load open short thru ${settings.corrected ? "cal'ed " : ''}`), busyMs };
      },
      edelay: () =>
        words.length > 0 ? set({ delayPs: Number(words[0]) }) : say(settings.delayPs.toFixed(dialect.decimals)),
      scan: () => this.scan(numbers),
      frequencies: () => say(...this.lastScan.hz),
      data: () => {
        const scanned = this.lastScan.channels[numbers[0]] ?? [];
        const stale = Math.max(0, (dialect.bufferRows ?? 0) - scanned.length);
        return this.rows([...scanned, ...new Array<string>(stale).fill('0.123456789 0.123456789')]);
      },
      ...(dialect.family === 'original' && {
        bandwidth: () =>
          words.length > 0
            ? set({ bandwidthCount: Math.round(4000 / numbers[0]) - 1 })
            : say('usage: bandwidth {1000|300|100|30|10}'),
      }),
      ...(dialect.family === 'dislord' && {
        bandwidth: () => {
          if (words.length > 0) settings.bandwidthCount = numbers[0];
          return say(`bandwidth ${settings.bandwidthCount} (${Math.floor(4000 / (settings.bandwidthCount + 1))}Hz)`);
        },
        power: () =>
          words.length > 0
            ? set({ power: numbers[0] })
            : say('usage: power {0-3}|{255 - auto}', `power: ${settings.power}`),
      }),
    };
    return Object.hasOwn(commands, name) ? commands[name]() : say(`${name}?`);
  }

  private sweepMs(points: number): number {
    return (points * this.hardware.msPerPoint * (this.settings.bandwidthCount + 2)) / (USUAL_BANDWIDTH_COUNT + 2);
  }

  private scan([startHz, stopHz, asked, mask = 0]: readonly number[]): Reply {
    const { settings, dialect } = this;
    const { faults, frontEnd } = this.hardware;
    if (mask && dialect.refusesMasks) return { lines: ['usage: scan {start(Hz)} {stop(Hz)} [points]'] };
    if (!(startHz > 0 && stopHz >= startHz)) return { lines: ['frequency range is invalid'] };
    if (!(asked >= dialect.minPoints && asked <= dialect.maxPoints))
      return { lines: [`sweep points exceeds range ${dialect.maxPoints}`] };

    const points = faults.strikes('wrong-points') ? settings.sweep[2] : asked;
    const steps = Math.max(1, points - 1);
    const hz = Float64Array.from(
      { length: points },
      (_, index) => startHz + Math.floor(((stopHz - startHz) * index + (steps >> 1)) / steps),
    );
    const skipped = dialect.family === 'dislord' ? mask : 0;
    const delaySeconds = skipped & 16 ? 0 : settings.delayPs * 1e-12;
    const conditions = {
      weakSupply: faults.strikes('weak-supply'),
      bandwidthShare: (USUAL_BANDWIDTH_COUNT + 1) / (settings.bandwidthCount + 1),
    };
    const corrected = settings.corrected && !(skipped & 8);
    const gain = !corrected && faults.strikes('strong-receiver') ? STRONG_RECEIVER_GAIN : 1;
    const format = (values: ComplexArray): string[] =>
      Array.from(hz, (frequency, index) => {
        const { re, im } = mul(
          frontEnd.read(at(values, index), conditions),
          polar(gain, 2 * Math.PI * frequency * delaySeconds),
        );
        return `${re.toFixed(dialect.decimals)} ${im.toFixed(dialect.decimals)}`;
      });
    const channels = frontEnd.response(hz, corrected, this.calibratedSpan).map(format);
    if (faults.strikes('zero-padding'))
      for (const rows of channels)
        rows.fill(`${(0).toFixed(dialect.decimals)} ${(0).toFixed(dialect.decimals)}`, settings.sweep[2]);
    this.lastScan = { hz: Array.from(hz, String), channels };
    Object.assign(settings, { paused: true, sweep: [startHz, stopHz, points] });

    const unitHz = faults.strikes('kilohertz') ? 1000 : 1;
    const columns = [Array.from(hz, (frequency) => String(Math.floor(frequency / unitHz))), ...channels].filter(
      (_, bit) => mask & (1 << bit),
    );
    const rows = Array.from(hz, (_, index) => columns.map((column) => `${column[index]} `).join(''));
    return { ...(columns.length > 0 ? this.rows(rows) : { lines: [] }), busyMs: this.sweepMs(points) };
  }

  private rows(sound: readonly string[]): Reply {
    const { faults, random } = this.hardware;
    const lines = [...sound];
    const anyRow = (): number => Math.floor(random.uniform() * lines.length);
    if (faults.strikes('corrupt-value')) {
      const row = anyRow();
      lines[row] = lines[row].replace(/\.\d\d/, '.0.');
    }
    if (faults.strikes('missing-point')) lines.splice(anyRow(), 1);
    return {
      lines: faults.strikes('decimal-comma') ? lines.map((line) => line.replaceAll('.', ',')) : lines,
      carriesPoints: true,
    };
  }

  private print(text: string, carriesPoints = false): void {
    this.hardware.send(Buffer.from(text, 'latin1'), carriesPoints);
  }
}
