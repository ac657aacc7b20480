import type { Damage } from './summary.ts';

export interface Verification {
  readonly checked: number;
  readonly damaged: readonly Damage[];
}

export interface ZipExport {
  readonly zip: Uint8Array;
  readonly exported: number;
  /** Left out. */
  readonly damaged: readonly Damage[];
}

export interface Refusal {
  readonly name: string;
  readonly problem: string;
}

export interface ImportReport {
  readonly added: readonly string[];
  /** How many were in the archive already. */
  readonly duplicates: number;
  /** Files that could not be taken, each with the reason. */
  readonly refused: readonly Refusal[];
}

export const countOf = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export function describeImport({ added, duplicates, refused }: ImportReport): string {
  const parts = [
    `Imported ${countOf(added.length, 'sweep')}.`,
    duplicates > 0 && `${countOf(duplicates, 'was', 'were')} in the archive already.`,
    refused.length > 0 && `${refused.length} could not be read.`,
  ];
  return parts.filter(Boolean).join(' ');
}

export function describeVerification({ checked, damaged }: Verification): string {
  const found = damaged.length === 0 ? 'no damage' : `${damaged.length} damaged`;
  return `Checked ${countOf(checked, 'entry', 'entries')}: ${found}.`;
}
