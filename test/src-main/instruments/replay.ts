import type { Analyser } from '#main/instruments/analyser.ts';
import { connectThrough } from '#main/instruments/connect.ts';
import type { OpenStream, StreamListener } from '#main/instruments/link/byte-stream.ts';
import { bytesOf, readTranscript, type TranscriptLine } from '#main/instruments/transcript/format.ts';
import { connectOutcome, failureOutcome, sweepOutcome, type Outcome } from '#main/instruments/transcript/outcomes.ts';
import { inVirtualTime } from './virtual-rig.ts';

/** Plays the instrument's side. Each thing sent gets the reply that it got then, after the same delay. */
class RecordedInstrument {
  /** What the driver sent that was not next in the transcript. */
  readonly departures: string[] = [];
  cancel = new AbortController();
  private next = 0;
  private host?: StreamListener;
  private due: { timer: NodeJS.Timeout; happen: () => void }[] = [];

  constructor(private readonly lines: TranscriptLine[]) {}

  readonly openStream: OpenStream = async (host) => {
    this.host = host;
    return { write: (bytes) => this.answer(bytes), close: async () => void (this.host = undefined) };
  };

  /** Schedules what followed a line, up to the host's next move. What was still due came before that line. */
  goOnFrom(index: number) {
    while (this.due.length > 0) this.due[0].happen();
    for (this.next = index + 1; this.next < this.lines.length; this.next++) {
      const line = this.lines[this.next];
      if ('sent' in line || 'call' in line || ('event' in line && line.event === 'gap')) return;
      const happen = () => {
        clearTimeout(this.due.shift()!.timer);
        if ('received' in line) this.host?.onData(bytesOf(line.received, line.hex));
        else if ('event' in line && line.event === 'lost') this.host?.onLost();
        else if ('event' in line) this.cancel.abort();
      };
      this.due.push({ timer: setTimeout(happen, line.ms - this.lines[index].ms), happen });
    }
  }

  /** A mended driver may ask in another order, so the same question is also looked for later, and then earlier. */
  private answer(bytes: Buffer) {
    const isSame = (line: TranscriptLine) => 'sent' in line && bytesOf(line.sent, line.hex).equals(bytes);
    const later = this.lines.findIndex((line, index) => index >= this.next && isSame(line));
    const found = later >= 0 ? later : this.lines.findLastIndex(isSame);
    if (found !== this.next) this.departures.push(bytes.toString('latin1'));
    if (found >= 0) this.goOnFrom(found);
  }
}

/** Makes a transcript's calls again with today's drivers, on a simulated clock. */
export const replay = (text: string) =>
  inVirtualTime(async () => {
    const lines = readTranscript(text);
    const instrument = new RecordedInstrument(lines);
    const [recorded, replayed]: Outcome[][] = [[], []];
    let analyser: Analyser | undefined;
    for (const [index, line] of lines.entries()) {
      if (!('call' in line)) continue;
      const end = lines.find(
        (later, at) => at > index && ('outcome' in later || ('event' in later && later.event === 'gap')),
      );
      // A call that the gap cuts short cannot be made again, nor a connection to a port that would not open.
      const neverOpened = line.call === 'connect' && lines[index + 1] === end;
      if (line.call !== 'handBack' && (!end || !('outcome' in end) || neverOpened)) continue;
      instrument.goOnFrom(index);
      const { signal } = (instrument.cancel = new AbortController());
      if (line.call === 'handBack') {
        await analyser?.handBack();
        continue;
      }
      const outcome =
        line.call === 'connect'
          ? connectThrough(line.port, instrument.openStream, { signal, protocol: line.protocol }).then((connected) =>
              connectOutcome((analyser = connected).info),
            )
          : Promise.resolve().then(async () => sweepOutcome(await analyser!.sweep(line.plan, { signal })));
      replayed.push(JSON.parse(JSON.stringify(await outcome.catch(failureOutcome))));
      recorded.push((end as { outcome: Outcome }).outcome);
    }
    return { recorded, replayed, departures: instrument.departures };
  });
