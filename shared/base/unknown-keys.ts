import { z } from 'zod';
import { nearestName } from './nearest-name.ts';

export interface UnknownKey {
  readonly key: string;
  /** Such as `ports.0`; empty at the top. */
  readonly place: string;
  readonly meant?: string;
}

/** The part of JSON Schema that says which keys go where. */
interface Shape {
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly propertyNames?: { readonly enum?: readonly string[] };
  readonly additionalProperties?: Shape | boolean;
  readonly items?: Shape;
  readonly prefixItems?: readonly Shape[];
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
  readonly allOf?: readonly Shape[];
}

/** Every stored file may carry these beside what its schema holds. */
const ENVELOPE = ['format', 'version'];
const shapes = new WeakMap<z.ZodType, Shape>();

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function alternatives(shape: Shape | boolean | undefined): Shape[] {
  if (typeof shape !== 'object') return [];
  return [shape, ...[shape.anyOf, shape.oneOf, shape.allOf].flatMap((list) => list?.flatMap(alternatives) ?? [])];
}

/** Undefined where any key will do. */
function keysOf(options: readonly Shape[]): string[] | undefined {
  if (options.some((shape) => shape.additionalProperties && !shape.propertyNames?.enum)) return undefined;
  const keys = options.flatMap((shape) => [
    ...Object.keys(shape.properties ?? {}),
    ...(shape.propertyNames?.enum ?? []),
  ]);
  return keys.length > 0 ? keys : undefined;
}

/** The keys of `value` that the schema does not know, and those that it did not keep in its result, `kept`. */
export function findUnknownKeys(schema: z.ZodType, value: unknown, kept?: unknown): UnknownKey[] {
  const root = shapes.get(schema) ?? (z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Shape);
  shapes.set(schema, root);
  const found: UnknownKey[] = [];

  const visit = (read: unknown, result: unknown, options: readonly Shape[], path: readonly string[]): void => {
    if (!isObject(read) || options.length === 0 || (Array.isArray(read) && !read.some(isObject))) return;
    const known = Array.isArray(read) ? undefined : keysOf(options);
    for (const [key, inner] of Object.entries(read)) {
      if (known && (!known.includes(key) || (isObject(result) && !Object.hasOwn(result, key)))) {
        if (path.length === 0 && ENVELOPE.includes(key)) continue;
        const others = [...known, ...(path.length === 0 ? ENVELOPE : [])].filter((other) => other !== key);
        found.push({ key, place: path.join('.'), meant: nearestName(key, others) });
      } else if (isObject(inner)) {
        const below = options.flatMap((shape) =>
          alternatives(
            Array.isArray(read)
              ? (shape.prefixItems?.[Number(key)] ?? shape.items)
              : (shape.properties?.[key] ?? shape.additionalProperties),
          ),
        );
        visit(inner, isObject(result) ? result[key] : undefined, below, [...path, key]);
      }
    }
  };
  visit(value, kept, alternatives(root), []);
  return found;
}
