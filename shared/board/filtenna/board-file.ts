import { parseJson, refuseNewerVersion, validate } from '#base/versioned-json.ts';
import { isDesign, layoutBoardSchema, type Board } from './board.ts';
import { designSchema } from './design.ts';

export const DESIGN_FORMAT = { format: 'filtenna-design', version: 1 } as const;
export const LAYOUT_FORMAT = { format: 'filtenna-layout', version: 1 } as const;

/** Reads a design file or a layout file. A layout without a version is version 1. */
export function readBoardFile(text: string, fileName: string): Board {
  const value = parseJson(text, fileName);
  if (typeof value === 'object' && value !== null && ('topology' in value || 'dimensions' in value)) {
    refuseNewerVersion(value, DESIGN_FORMAT.version, fileName);
    return validate(designSchema, value, `The design file ${fileName}`);
  }
  refuseNewerVersion(value, LAYOUT_FORMAT.version, fileName);
  return validate(layoutBoardSchema, value, `The layout file ${fileName}`);
}

export function writeBoardFile(board: Board): string {
  return `${JSON.stringify({ ...(isDesign(board) ? DESIGN_FORMAT : LAYOUT_FORMAT), ...board }, null, 2)}\n`;
}

const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, inner: unknown) =>
    typeof inner === 'object' && inner !== null && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => a.localeCompare(b)))
      : inner,
  );

/** Whether two boards would be stored alike, whatever the order of their keys. */
export const sameBoard = (a: Board, b: Board): boolean => canonical(a) === canonical(b);
