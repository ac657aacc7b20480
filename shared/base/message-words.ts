export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A piece of a file, made safe and short enough for a one-line message. */
export function quoted(text: string): string {
  const shown = text.slice(0, 40).replace(/\p{C}|\s/gu, ' ');
  return `"${shown.trim()}${text.length > 40 ? '…' : ''}"`;
}
