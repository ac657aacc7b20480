/** A user's label as the start of a file name that every system accepts. */
export function fileStem(label: string, fallback: string): string {
  const stem = label
    .replace(/\.(s\d+p|ts|csv|txt|dat|json)\b/gi, '')
    .replace(/[^\p{L}\p{N}._=]+/gu, '-')
    .slice(0, 80)
    .replace(/^[-.=]+|[-.]+$/g, '');
  return stem === '' || /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(stem) ? fallback : stem;
}
