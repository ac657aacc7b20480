/** Less its last sentence, if that only names a flag, which means nothing in the window or a report. */
export const withoutFlags = (text: string): string => text.replace(/(?<=\.) [A-Z](?:(?!\. [A-Z]).)* --[a-z].*$/, '');
