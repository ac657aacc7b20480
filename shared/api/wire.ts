import { parse, stringify } from 'devalue';
import { z } from 'zod';
import type { Failure } from './failure.ts';

const pageMessageSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('call'), id: z.int(), method: z.string(), input: z.unknown() }),
  z.object({ kind: z.literal('cancel'), id: z.int() }),
]);

export type PageMessage = z.infer<typeof pageMessageSchema>;

/** A call gets any number of updates, then one result or one failure. */
export type BackendMessage =
  | { readonly kind: 'update' | 'result'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly failure: Failure };

/** devalue would send the whole buffer behind a view, which for a small Buffer is Node's pool of other data. */
function ownCopy(value: unknown): unknown {
  if (!ArrayBuffer.isView(value) || value instanceof DataView) return undefined;
  if (value.buffer instanceof ArrayBuffer && value.byteLength === value.buffer.byteLength) return undefined;
  return value instanceof Uint8Array ? new Uint8Array(value) : (value as Float64Array).slice();
}

const isPair = (item: unknown): item is [number, number] =>
  Array.isArray(item) && item.length === 2 && typeof item[0] === 'number' && typeof item[1] === 'number';

/** A board's rings cross as plain numbers, which is many times quicker than vertex by vertex. */
function packPairs(value: unknown): Float64Array | undefined {
  if (!Array.isArray(value) || value.length < 3 || !isPair(value[0]) || !value.every(isPair)) return undefined;
  const numbers = new Float64Array(2 * value.length);
  value.forEach((pair, index) => numbers.set(pair, 2 * index));
  return numbers;
}

function unpackPairs(numbers: unknown): [number, number][] {
  if (!(numbers instanceof Float64Array)) throw new TypeError('Pairs must be packed as numbers.');
  return Array.from({ length: numbers.length >> 1 }, (_, index) => [numbers[2 * index], numbers[2 * index + 1]]);
}

/** Both hosts carry the same text, so whatever crosses in one crosses in the other. */
export const encodeMessage = (message: PageMessage | BackendMessage): string =>
  stringify(message, { view: ownCopy, pairs: packPairs });

const decode = (text: string): unknown => parse(text, { view: (copy: unknown) => copy, pairs: unpackPairs });

/** Throws on anything but a well-formed message. */
export const decodePageMessage = (text: string): PageMessage => pageMessageSchema.parse(decode(text));

export const decodeBackendMessage = (text: string): BackendMessage => decode(text) as BackendMessage;
