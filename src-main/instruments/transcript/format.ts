import { z } from 'zod';
import { sweepPlanSchema } from '#measurement/instruments/sweep.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';

export const TRANSCRIPT_FORMAT = { format: 'filtenna-transcript', version: 1 } as const;

const entrySchema = z.union([
  z.object({ call: z.literal('connect'), port: z.string(), protocol: z.literal('scpi').optional() }),
  z.object({ call: z.literal('sweep'), plan: sweepPlanSchema }),
  z.object({ call: z.literal('handBack') }),
  /** How the last `connect` or `sweep` ended. */
  z.object({ outcome: z.record(z.string(), z.unknown()) }),
  z.object({ sent: z.string(), hex: z.boolean().optional() }),
  z.object({ received: z.string(), hex: z.boolean().optional() }),
  /** `gap`: lines were left out here to bound the size. */
  z.object({ event: z.enum(['lost', 'cancelled', 'gap']) }),
]);
const lineSchema = z.intersection(z.object({ ms: z.number() }), entrySchema);

export type TranscriptEntry = z.infer<typeof entrySchema>;
export type TranscriptLine = z.infer<typeof lineSchema>;

export function bytesEntry(direction: 'sent' | 'received', bytes: Buffer): TranscriptEntry {
  const text = bytes.toString('latin1');
  const hex = /[^ -~\r\n]/.test(text) || undefined;
  const written = hex ? bytes.toString('hex') : text;
  return direction === 'sent' ? { sent: written, hex } : { received: written, hex };
}

export const bytesOf = (written: string, hex?: boolean): Buffer => Buffer.from(written, hex ? 'hex' : 'latin1');

function parseLine(line: string, index: number): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new UserError('input.invalid', `Line ${index + 1} of the transcript is not JSON. Save it again.`);
  }
}

/** The lines after the header. */
export function readTranscript(text: string): TranscriptLine[] {
  const [header, ...lines] = text.trim().split(/\r?\n/).map(parseLine);
  const headerSchema = z.object({ format: z.literal(TRANSCRIPT_FORMAT.format), version: z.number() });
  if (validate(headerSchema, header, 'The transcript').version > TRANSCRIPT_FORMAT.version)
    throw new UserError('input.newer-version', 'The transcript is from a later release. Update Filtenna Bench.');
  return lines.map((line, index) => validate(lineSchema, line, `Line ${index + 2} of the transcript`));
}
