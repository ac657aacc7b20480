import { MODELS } from '#measurement/instruments/models.ts';
import { seededRandom, type Random } from '#base/math/random.ts';
import { UserError } from '#base/user-error.ts';
import type { OpenStream, StreamListener } from '../link/byte-stream.ts';
import { BINARY_BOARDS, BinaryFirmware } from './binary-firmware.ts';
import { Faults } from './faults.ts';
import type { Firmware, Hardware } from './firmware.ts';
import { FrontEnd, type Subject } from './front-end.ts';
import { earlyDialect, TEXT_DIALECTS } from './text-dialects.ts';
import { TextFirmware } from './text-firmware.ts';

export type VirtualModel = keyof typeof TEXT_DIALECTS | keyof typeof BINARY_BOARDS;
export const VIRTUAL_MODELS = Object.keys({ ...TEXT_DIALECTS, ...BINARY_BOARDS }) as VirtualModel[];

export interface VirtualOptions {
  readonly model: VirtualModel;
  readonly subject: Subject;
  /** An early release in place of today's: 1.0 or 1.1 on a V2, 0.4.5 on an H or H4. */
  readonly firmware?: '1.0' | '1.1' | '0.4.5';
  /** Averaging or a narrow bandwidth on the panel makes this longer. */
  readonly msPerPoint?: number;
  /** The standard deviation of each part of a reading. */
  readonly noise?: number;
  readonly seed?: number;
}

const MAX_FRAGMENT_BYTES = 40;

/** An analyser behind a byte stream, so that the real drivers run against it. It outlives its connections. */
export class VirtualAnalyser {
  readonly faults = new Faults();
  private readonly random: Random;
  private readonly frontEnd: FrontEnd;
  private readonly boot: () => Firmware;
  private firmware?: Firmware;
  private host?: StreamListener;
  private isSilent = false;

  constructor({ model, firmware, subject, msPerPoint = 0.5, noise = 6e-4, seed = Date.now() }: VirtualOptions) {
    this.random = seededRandom(seed);
    this.frontEnd = new FrontEnd(subject, noise, this.random);
    const { frontEnd, faults, random } = this;
    const hardware: Hardware = { frontEnd, faults, random, msPerPoint, send: (...reply) => this.send(...reply) };
    this.boot = () => {
      if (model in BINARY_BOARDS) {
        const [board, ...version] = BINARY_BOARDS[model as keyof typeof BINARY_BOARDS];
        return new BinaryFirmware(hardware, [board, ...(firmware?.split('.').map(Number) ?? version)]);
      }
      const dialect = TEXT_DIALECTS[model as keyof typeof TEXT_DIALECTS];
      const { minHz, reachHz } = MODELS[model].limits;
      return new TextFirmware(hardware, firmware ? earlyDialect(dialect) : dialect, {
        startHz: minHz,
        stopHz: reachHz,
      });
    };
    this.plugIn();
  }

  readonly openStream: OpenStream = (listener) => {
    const { firmware } = this;
    if (!firmware)
      return Promise.reject(new UserError('port.missing', 'The virtual analyser is unplugged. Plug it in.'));
    this.host = listener;
    firmware.opened();
    return Promise.resolve({
      write: (bytes) => {
        if (firmware === this.firmware) firmware.receive(bytes);
      },
      close: () => {
        if (this.host === listener) this.host = undefined;
        return Promise.resolve();
      },
    });
  };

  attach(subject: Subject): void {
    this.firmware?.catchUp?.();
    this.frontEnd.subject = subject;
  }

  /** What the user would find on the instrument now. Undefined while it is unplugged. */
  panel(): Readonly<Record<string, unknown>> | undefined {
    return this.firmware?.panel();
  }

  /** It is powered by its cable, so it starts afresh. */
  plugIn(): void {
    this.firmware ??= this.boot();
    this.isSilent = false;
  }

  unplug(): void {
    const { host, firmware } = this;
    this.host = this.firmware = undefined;
    firmware?.switchOff();
    queueMicrotask(() => host?.onLost());
  }

  private send(sound: Buffer, carriesPoints = false): void {
    const strikes: Faults['strikes'] = (fault) => carriesPoints && this.faults.strikes(fault);
    const below = (limit: number): number => Math.floor(this.random.uniform() * limit);
    const cut = below(sound.length);
    let bytes = sound;
    // Two or more: the text protocol has no checksum, so no driver could notice a lone minus sign go missing.
    if (strikes('lost-bytes')) bytes = Buffer.concat([bytes.subarray(0, cut), bytes.subarray(cut + 2 + below(8))]);
    if (strikes('junk-byte')) bytes = Buffer.concat([bytes.subarray(0, cut), Buffer.of(0xff), bytes.subarray(cut)]);
    if (this.isSilent || strikes('lost-reply')) return;
    this.isSilent = strikes('silence');
    const isPulled = strikes('pulled-cable');
    if (this.isSilent || isPulled) bytes = bytes.subarray(0, cut);

    const { host } = this;
    const isFragmented = strikes('fragmented');
    for (let start = 0; start < bytes.length;) {
      const fragment = bytes.subarray(start, (start += isFragmented ? 1 + below(MAX_FRAGMENT_BYTES) : bytes.length));
      // A turn of its own for each, as from a port.
      setImmediate(() => host?.onData(fragment));
    }
    if (isPulled) this.unplug();
  }
}
