/** `S21`, or `S10,2` where a port has two digits. Ports count from 1. */
export const parameterName = (to: number, from: number): string => `S${to}${to > 9 || from > 9 ? ',' : ''}${from}`;

/** The names of a network's parameters, row by row. */
export const parameterNames = (ports: number): string[] =>
  Array.from({ length: ports * ports }, (_, index) =>
    parameterName(Math.floor(index / ports) + 1, (index % ports) + 1),
  );
