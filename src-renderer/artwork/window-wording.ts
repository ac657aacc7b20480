// The importer's sentences also serve the command line. In the window a control stands where they name a flag.

export const withLayersPanel = (text: string): string => text.replace(/(as )?with --layer .*$/, 'under Layers.');

/** The positions in a message, as a CAD program whose y runs down shows them. */
export const withYDown = (text: string): string =>
  text.replace(/\((-?[\d.]+), (-?[\d.]+)\)/g, (_, x: string, y: string) => `(${x}, ${0 - Number(y)})`);
