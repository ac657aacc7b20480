import { parseJson, refuseNewerVersion, validateFile, type Warn } from '#base/versioned-json.ts';
import { importedBoardSchema } from '../pcb/imported-board.ts';
import { isDesign, isImported, layoutBoardSchema, type Board } from './board.ts';
import { designSchema } from './design.ts';

/** Version 2 adds `connector` and `laminate`. Without them, as in version 1, the port is bare. */
export const DESIGN_FORMAT = { format: 'filtenna-design', version: 2 } as const;
export const LAYOUT_FORMAT = { format: 'filtenna-layout', version: 1 } as const;
export const BOARD_FORMAT = { format: 'filtenna-board', version: 1 } as const;

/** Reads a design, layout or board file. A layout without a version is version 1. `warn` hears of keys that were ignored. */
export function readBoardFile(text: string, fileName: string, warn?: Warn): Board {
  const value = parseJson(text, fileName);
  if (typeof value === 'object' && value !== null && ('topology' in value || 'dimensions' in value)) {
    refuseNewerVersion(value, DESIGN_FORMAT.version, fileName);
    return validateFile(designSchema, value, `The design file ${fileName}`, warn);
  }
  if (typeof value === 'object' && value !== null && 'pcb' in value) {
    refuseNewerVersion(value, BOARD_FORMAT.version, fileName);
    return validateFile(importedBoardSchema, value, `The board file ${fileName}`, warn);
  }
  refuseNewerVersion(value, LAYOUT_FORMAT.version, fileName);
  return validateFile(layoutBoardSchema, value, `The layout file ${fileName}`, warn);
}

export function writeBoardFile(board: Board): string {
  // Indented, each vertex would take four lines.
  if (isImported(board)) return `${JSON.stringify({ ...BOARD_FORMAT, ...board, substrate: undefined })}\n`;
  return `${JSON.stringify({ ...(isDesign(board) ? DESIGN_FORMAT : LAYOUT_FORMAT), ...board }, null, 2)}\n`;
}

function alike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => alike(item, b[at]));
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => alike(left[key], right[key]));
}

/** Whether two boards would be stored alike, whatever the order of their keys. */
export const sameBoard = (a: Board, b: Board): boolean => alike(a, b);
