/** "a, b and c", less any item that is false. */
export const listed = (items: readonly (string | false)[]): string =>
  new Intl.ListFormat('en-GB').format(items.filter((item) => item !== false));
